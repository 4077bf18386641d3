package org.riemannstein.manifold.levelset;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.ImplicitSurface;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.Expression;
import org.riemannstein.expressions.Functions;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * The places where some equations are all 0. With J their Jacobian, Π = I − Jᵀ(JJᵀ)⁻¹J and H =
 * −Jᵀ(JJᵀ)⁻¹t, where tₖ = tr(Π hess gₖ).
 */
final class LevelSet implements Manifold, Coordinates, ImplicitSurface {
  private static final int STARTS = 400;

  /** Equations that are solved this many times farther out than usual have no bound. */
  private static final double FAR = 300;

  final Equations equations;
  private final boolean isConditional;
  private final List<String> names;
  private final List<double[]> seeds = new ArrayList<>();
  private final boolean isCompact;
  private final double extent;

  /**
   * Finds places on each part from starts of many sizes round a given one.
   *
   * @throws InvalidInputException with the cause and the cure, if it finds none
   */
  LevelSet(
      List<String> texts, int size, boolean isConditional, double[] start, Functions functions) {
    if (texts.isEmpty() || texts.size() >= size) {
      throw new InvalidInputException(
          "must number from 1 to "
              + (size - 1)
              + ", fewer than the "
              + size
              + " variables, and not "
              + texts.size());
    }
    this.isConditional = isConditional;
    names = Coordinates.numbered("x", size).names();
    FlatSpace around = () -> size;
    equations =
        new Equations(
            texts.stream()
                .map(
                    text ->
                        Expression.parseIntegrand(difference(text), around, List.of(), functions))
                .toList(),
            size);
    RandomGenerator random = new SplittableRandom(0);
    List<double[]> tries = new ArrayList<>(List.of(start));
    for (int k = 0; k < STARTS; k++) {
      tries.add(
          Vectors.plus(
              start,
              Math.pow(10, k % 2 == 0 ? random.nextDouble(-0.3, 0.7) : random.nextDouble(-3, 3)),
              Vectors.gaussian(size, random)));
    }
    tries.forEach(place -> equations.solve(place, true).ifPresent(seeds::add));
    if (seeds.isEmpty()) {
      throw new InvalidInputException(
          tries.stream().limit(20).anyMatch(equations::hasSolutionNear)
              ? "are dependent or singular wherever they hold, so they define no surface of "
                  + dimension()
                  + " dimensions; drop one that follows from the others, and do not square any"
              : "have no solution that a search could find; check their signs, or give a 'start'"
                  + " near the surface");
    }
    double[] sizes =
        seeds.stream()
            .mapToDouble(seed -> Math.sqrt(Vectors.squaredDistance(seed, start)))
            .sorted()
            .toArray();
    double usual = sizes[sizes.length / 4] + 1e-3;
    double[] middle =
        Tabulate.doubles(
            size,
            axis ->
                Quantiles.median()
                    .compute(seeds.stream().mapToDouble(seed -> seed[axis]).toArray()));
    extent =
        Math.sqrt(
            Quantiles.median()
                .compute(
                    seeds.stream()
                        .mapToDouble(seed -> Vectors.squaredDistance(seed, middle))
                        .toArray()));
    isCompact =
        sizes[sizes.length - 1] < FAR * usual
            && IntStream.range(0, 40)
                .mapToObj(
                    k ->
                        equations.solve(
                            Vectors.plus(start, 30 * FAR * usual, Vectors.gaussian(size, random)),
                            false))
                .flatMap(Optional::stream)
                .allMatch(far -> Math.sqrt(Vectors.squaredDistance(far, start)) < FAR * usual);
  }

  /** An equation may be written with its two sides. */
  private static String difference(String text) {
    return text.replaceFirst("^([^<>=!]*)==?([^=]*)$", "($1) - ($2)");
  }

  @Override
  public int dimension() {
    return equations.size - equations.count;
  }

  @Override
  public int ambientDimension() {
    return equations.size;
  }

  @Override
  public boolean isCompact() {
    return isCompact;
  }

  @Override
  public double[] project(double[] point, double[] vector) {
    return equations.at(point).project(vector);
  }

  @Override
  public double[] meanCurvature(double[] point) {
    Equations.Linearised own = equations.at(point);
    return own.moved(
        new double[point.length],
        -1,
        Arrays.stream(equations.curvatures(point, own))
            .mapToDouble(
                matrix ->
                    IntStream.range(0, point.length)
                        .mapToDouble(axis -> own.project(matrix[axis])[axis])
                        .sum())
            .toArray());
  }

  /** Lands on the surface, and then slides along it for as long as that comes nearer. */
  @Override
  public double[] nearestPoint(double[] ambient) {
    double[] point =
        equations
            .solve(ambient, false)
            .orElseGet(
                () ->
                    Collections.min(
                            seeds,
                            Comparator.comparingDouble(
                                seed -> Vectors.squaredDistance(seed, ambient)))
                        .clone());
    double share = 1;
    for (int turn = 0; turn < 60 && share > 0.001; turn++) {
      double[] slide = project(point, Vectors.plus(ambient, -1, point));
      if (!(Vectors.norm(slide) > 1e-12 * (Vectors.norm(point) + Vectors.norm(ambient)))) {
        break;
      }
      double[] next = equations.solve(Vectors.plus(point, share, slide), false).orElse(point);
      // Close to the answer, the gain in distance is lost in rounding.
      boolean isNearer =
          Vectors.squaredDistance(next, ambient)
                  < Vectors.squaredDistance(point, ambient) * (1 + 1e-12)
              && !Arrays.equals(next, point);
      // The secant gives the next step's length (Barzilai and Borwein, 1988).
      double fall =
          1
              - Vectors.dot(slide, project(next, Vectors.plus(ambient, -1, next)))
                  / Vectors.dot(slide, slide);
      share = isNearer ? share / Math.max(fall, 0.25) : share / 4;
      point = isNearer ? next : point;
    }
    return point;
  }

  @Override
  public double[] startingPoint(RandomGenerator random) {
    double[] seed = seeds.get(random.nextInt(seeds.size()));
    double[] way = Vectors.plus(seeds.get(random.nextInt(seeds.size())), -1, seed);
    double reach =
        random.nextDouble()
            * Math.min(Vectors.norm(way), 1 + Vectors.norm(seed))
            / Math.sqrt(seed.length);
    return equations
        .solve(Vectors.plus(seed, reach, Vectors.gaussian(seed.length, random)), false)
        .orElse(seed.clone());
  }

  @Override
  public Optional<double[]> land(double[] from, double[] step) {
    return equations
        .solveAlong(equations.at(from), Vectors.plus(from, 1, step), Vectors.norm(step))
        .map(Equations.Landing::point);
  }

  @Override
  public double extent() {
    return extent;
  }

  @Override
  public Coordinates coordinates() {
    return this;
  }

  @Override
  public List<String> names() {
    return names;
  }

  /**
   * Conditioning on the equations divides the area by √det JJᵀ (Diaconis, Holmes and Shahshahani,
   * 2013).
   */
  @Override
  public double logJacobian(double[] point) {
    double[][] lower = isConditional ? equations.at(point).lower() : new double[0][];
    double sum = 0;
    for (int k = 0; k < lower.length; k++) {
      sum -= Math.log(lower[k][k]);
    }
    return sum;
  }

  @Override
  public double[] ambientScore(double[] point, double[] gradient) {
    if (!isConditional) {
      return gradient;
    }
    Equations.Linearised own = equations.at(point);
    double[][][] curvatures = equations.curvatures(point, own);
    double[] score = gradient.clone();
    for (int k = 0; k < curvatures.length; k++) {
      for (int axis = 0; axis < score.length; axis++) {
        score[axis] -= Vectors.dot(curvatures[k][axis], own.normals()[k]);
      }
    }
    return score;
  }

  @Override
  public String toString() {
    return "level-set(" + dimension() + " in " + equations.size + ")";
  }
}
