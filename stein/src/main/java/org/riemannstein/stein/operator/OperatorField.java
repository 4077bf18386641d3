package org.riemannstein.stein.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.kernel.Site;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Sample;

/**
 * The operator at each point of a sample. On each factor, with boundary weight w, tempering γ and g
 * = p^(γ − 1): D = g w Π and b = g (w (H + γ Πs) + Π grad w).
 */
public final class OperatorField {
  /**
   * Past this, a point's equation says only that τh vanishes there, and a larger g would overflow.
   */
  private static final double LARGEST_LOG_RATIO = 150;

  /** Numbers kept for projectors: 32 MB. */
  private static final long LARGEST_CACHE = 4_000_000;

  private final Sample sample;
  private final Operator operator;
  private final List<Factor> leaves;
  private final int[] leafOfAxis;
  private final double[] drifts;
  private final double[] weights;
  private final Map<Integer, double[][]> projectors = new ConcurrentHashMap<>();

  /** Evaluates the operator at every distinct point. */
  public OperatorField(Sample sample, Operator operator) {
    this.sample = sample;
    this.operator = operator;
    leaves = Factor.leavesOf(sample.manifold());
    leafOfAxis =
        IntStream.range(0, leaves.size())
            .flatMap(k -> IntStream.range(0, leaves.get(k).size()).map(axis -> k))
            .toArray();
    drifts = new double[sample.size() * sample.manifold().ambientDimension()];
    weights = new double[sample.size() * leaves.size()];
    for (int i = 0; i < sample.size(); i++) {
      evaluate(i);
    }
  }

  private void evaluate(int index) {
    double[] point = sample.point(index);
    double tempering = operator.tempering();
    double[] drift = sample.manifold().meanCurvature(point);
    if (tempering > 0) {
      drift = Vectors.plus(drift, tempering, sample.score(index));
    }
    double depth = tempering == 1 ? 0 : sample.logDensity(index) - sample.frame().peak();
    double ratio =
        tempering == 1 ? 1 : Math.exp(Math.min(LARGEST_LOG_RATIO, (tempering - 1) * depth));
    for (int k = 0; k < leaves.size(); k++) {
      Factor leaf = leaves.get(k);
      double[] own = leaf.of(drift);
      double weight = 1;
      Optional<Boundary> boundary = leaf.manifold().as(Boundary.class);
      if (boundary.isPresent()) {
        double[] place = leaf.of(point);
        weight = boundary.get().weight(place);
        double[] push = leaf.manifold().project(place, boundary.get().weightGradient(place));
        own = Vectors.plus(push, weight, own);
      }
      double factor = ratio / sample.frame().boundaryUnit()[k];
      weights[index * leaves.size() + k] = factor * weight;
      for (int axis = 0; axis < own.length; axis++) {
        drifts[index * point.length + leaf.offset() + axis] = factor * own[axis];
      }
    }
  }

  /** Returns the points. */
  public Sample sample() {
    return sample;
  }

  /** Returns the operator. */
  public Operator operator() {
    return operator;
  }

  /** Returns the same operator at one new point. */
  OperatorField at(double[] point) {
    if (sample.density().isEmpty()) {
      throw new InvalidInputException(
          "the score at a new point is not known; give the job a density");
    }
    DifferentiableDensity density = sample.density().get();
    Points alone = Points.generate(Points.Origin.SUPPLIED, 1, i -> point);
    boolean needsScores = operator.tempering() > 0;
    Sample own = Sample.of(sample.manifold(), density, alone, needsScores, SharedWorkers.alone());
    return new OperatorField(own.in(sample.frame()), operator);
  }

  List<Factor> leaves() {
    return leaves;
  }

  double weight(int index, int leaf) {
    return weights[index * leaves.size() + leaf];
  }

  double drift(int index, int axis) {
    return drifts[index * sample.points().ambientDimension() + axis];
  }

  /**
   * Returns one factor's Π. A search over kernels asks again and again, so small samples keep them.
   */
  double[][] projector(int index, int leaf) {
    Factor factor = leaves.get(leaf);
    Function<Integer, double[][]> compute =
        key -> Tangents.projector(factor.manifold(), factor.of(sample.point(index)));
    boolean keep = (long) sample.size() * factor.size() * factor.size() <= LARGEST_CACHE;
    return keep
        ? projectors.computeIfAbsent(index * leaves.size() + leaf, compute)
        : compute.apply(index);
  }

  /** Returns the operator at a point, with D written out. */
  public Site site(int index) {
    double[] point = sample.point(index);
    double[][] diffusion = new double[point.length][point.length];
    for (int k = 0; k < leaves.size(); k++) {
      Factor leaf = leaves.get(k);
      double[][] projector = projector(index, k);
      for (int row = 0; row < leaf.size(); row++) {
        leaf.put(Vectors.times(weight(index, k), projector[row]), diffusion[leaf.offset() + row]);
      }
    }
    return new Site(point, diffusion, drift(index));
  }

  /** Returns b at a point. */
  public double[] drift(int index) {
    return Arrays.copyOfRange(drifts, index * leafOfAxis.length, (index + 1) * leafOfAxis.length);
  }

  /** Returns one entry of D at a point. */
  public double diffusion(int index, int row, int column) {
    int k = leafOfAxis[row];
    Factor leaf = leaves.get(k);
    if (k != leafOfAxis[column]) {
      return 0;
    }
    if (leaf.manifold().has(FlatSpace.class)) {
      return row == column ? weight(index, k) : 0;
    }
    double[] place = new double[leaf.size()];
    Arrays.setAll(place, axis -> sample.coordinate(index, leaf.offset() + axis));
    double[] line = leaf.manifold().project(place, Vectors.axis(place.length, row - leaf.offset()));
    return weight(index, k) * line[column - leaf.offset()];
  }
}
