package org.riemannstein.emulators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.regression.Covariance;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Resampling;

/** Finds where the next calls would teach the model most. */
final class Acquisition {
  /** Particles that follow the square root of the model's density from one batch to the next. */
  private static final int PARTICLES = 500;

  private static final int STEPS = 10;

  /** Candidates near the evaluated points, and anywhere at all. */
  private static final int NEAR = 1200;

  private static final int ANYWHERE = 300;

  /**
   * Particles may pass the cut-off by this factor, so that it moves out while the density stays
   * high.
   */
  private static final double OVERREACH = 2;

  /**
   * The most by which the predictive standard deviation may raise a candidate's log p, and the most
   * that it counts for itself.
   */
  private static final double MOST_OPTIMISM = 4;

  private static final double MOST_DEVIATION = 2;

  /** An edge this far below the top, and one more for each dimension, holds too little to trace. */
  private static final double EDGE_DEPTH = 7;

  private final Manifold manifold;
  private final RandomGenerator random;
  private final List<double[]> particles = new ArrayList<>();

  private final Supplier<double[]> anywhere;

  Acquisition(Manifold manifold, Supplier<double[]> anywhere, RandomGenerator random) {
    this.anywhere = anywhere;
    this.manifold = manifold;
    this.random = random;
  }

  /**
   * Moves the particles by differential evolution (ter Braak, Statistics and Computing 16, 2006).
   */
  void move(Surrogate model, FailedEvaluations failures) {
    List<double[]> fresh = model.resample(PARTICLES, random);
    if (particles.isEmpty()) {
      particles.addAll(fresh);
    }
    for (int k = 0; k < PARTICLES; k++) {
      RunInterruptedException.throwIfInterrupted();
      double height = height(model, failures, particles.get(k));
      if (random.nextInt(4) == 0 || !(height > model.top() / 2 - 10 - manifold.dimension())) {
        particles.set(k, fresh.get(k));
        height = height(model, failures, fresh.get(k));
      }
      for (int step = 0; step < STEPS; step++) {
        double length = random.nextDouble() * 2 / Math.sqrt(manifold.dimension());
        double[] way = Vectors.plus(any(particles), -1, any(particles));
        double[] trial = Tangents.step(manifold, particles.get(k), length, way);
        double there = height(model, failures, trial);
        if (Math.log(random.nextDouble()) < there - height) {
          particles.set(k, trial);
          height = there;
        }
      }
    }
  }

  private double height(Surrogate model, FailedEvaluations failures, double[] point) {
    return isOpen(model, failures, point) ? model.uncut(point) / 2 : Double.NEGATIVE_INFINITY;
  }

  private boolean isOpen(Surrogate model, FailedEvaluations failures, double[] point) {
    return Vectors.isFinite(point)
        && manifold.contains(point)
        && model.reach(point) < OVERREACH
        && !failures.isFailing(point);
  }

  private double[] any(List<double[]> points) {
    return points.get(random.nextInt(points.size()));
  }

  /**
   * Returns rough draws from the model, which are enough to follow its margin from batch to batch.
   */
  List<double[]> draws(Surrogate model) {
    double[] logs = particles.stream().mapToDouble(model::logDensity).toArray();
    double[] weights =
        Tabulate.doubles(
            logs.length, k -> Math.exp((logs[k] - model.top()) / 2) + Double.MIN_NORMAL);
    return Tabulate.list(
        Resampling.systematic(weights, PARTICLES, new SplittableRandom(0)), particles::get);
  }

  /**
   * Returns up to so many places on the learnt edge of the support, where it cuts through mass and
   * is far from the calls that have traced it.
   */
  List<double[]> onEdge(Surrogate model, FailedEvaluations failures, int most) {
    List<double[]> crossings = new ArrayList<>();
    for (int k = 0; k < (failures.outside.isEmpty() ? 0 : PARTICLES); k++) {
      double[] from = particles.get(k);
      double[] way = Vectors.plus(any(particles), -1, any(particles));
      if (failures.side(from) > 0 && failures.side(Tangents.step(manifold, from, 1, way)) < 0) {
        double length = 0.5;
        for (double half = 0.25; half > 1e-7; half /= 2) {
          length += Math.copySign(half, failures.side(Tangents.step(manifold, from, length, way)));
        }
        crossings.add(Tangents.step(manifold, from, length, way));
      }
    }
    crossings.removeIf(
        point ->
            !manifold.contains(point)
                || !(model.uncut(point) > model.top() - EDGE_DEPTH - manifold.dimension()));
    List<double[]> chosen = new ArrayList<>();
    double[] logs = crossings.stream().mapToDouble(model::uncut).toArray();
    double[] gaps =
        Tabulate.doubles(
            logs.length,
            i ->
                failures.outside.stream()
                    .mapToDouble(other -> squaredGap(model, crossings.get(i), other))
                    .min()
                    .orElseThrow());
    while (chosen.size() < Math.min(most, crossings.size() / 4)) {
      double[] best =
          crossings.get(
              Indices.largest(
                  Tabulate.doubles(logs.length, i -> logs[i] / 2 + Math.log(gaps[i]) / 2)));
      chosen.add(best);
      Arrays.setAll(gaps, i -> Math.min(gaps[i], squaredGap(model, crossings.get(i), best)));
    }
    return chosen;
  }

  private static double squaredGap(Surrogate model, double[] first, double[] second) {
    return Vectors.squaredDistance(model.axes().place(first), model.axes().place(second));
  }

  private List<double[]> candidates(Surrogate model, FailedEvaluations failures) {
    List<double[]> high = model.resample(NEAR, random);
    List<double[]> candidates = new ArrayList<>(particles);
    for (double[] point : high) {
      // A sum of differences has the points' own spread, and leaves any line that a few of them
      // share.
      double[] way = new double[point.length];
      for (int k = random.nextBoolean() ? 1 : 2 + manifold.dimension(), terms = k; k > 0; k--) {
        double amount = random.nextGaussian() / Math.sqrt(terms);
        way = Vectors.plus(way, amount, Vectors.plus(any(high), -1, any(high)));
      }
      candidates.add(
          Tangents.step(manifold, point, Math.pow(10, random.nextDouble(-1.3, 0.2)), way));
    }
    for (int k = 0; k < ANYWHERE; k++) {
      double[] point = anywhere.get();
      double[] like = any(high);
      for (Factor leaf : Factor.leavesOf(manifold)) {
        if (random.nextInt(leaf.manifold().isCompact() ? 4 : 2) == 0
            && leaf.size() < point.length) {
          leaf.put(leaf.of(like), point);
        }
      }
      candidates.add(point);
    }
    return candidates.stream().filter(point -> isOpen(model, failures, point)).toList();
  }

  /**
   * Returns the batch with the greatest √p times predictive standard deviation. Each choice lowers
   * that deviation round it, as its call will.
   */
  List<double[]> choose(Surrogate model, FailedEvaluations failures, int count, Backend backend) {
    List<double[]> candidates = candidates(model, failures);
    if (candidates.size() <= count) {
      return Stream.generate(anywhere).limit(count).toList();
    }
    List<double[]> places = candidates.stream().map(model.axes()::place).toList();
    double[] logs = candidates.stream().mapToDouble(model::uncut).toArray();
    double[] stretches =
        Tabulate.doubles(logs.length, i -> model.stretch(candidates.get(i), logs[i]));
    double[][] explained = model.explained(places);
    double[] variances =
        Arrays.stream(explained)
            .mapToDouble(own -> Math.max(1e-16, Covariance.PRIOR_VARIANCE - Vectors.dot(own, own)))
            .toArray();
    Covariance among = model.regression().covariance().at(places);
    double variance = model.regression().variance();
    double noise = Math.pow(model.hyperparameters().noise(), 2) / variance + 1e-14;
    List<double[]> updates = new ArrayList<>();
    List<double[]> batch = new ArrayList<>();
    double[] utilities = new double[logs.length];
    while (batch.size() < count) {
      backend.workers().checkInterrupted();
      for (int i = 0; i < logs.length; i++) {
        double deviation = Math.min(150, stretches[i]) * Math.sqrt(variance * variances[i]);
        double hope = Math.min(logs[i] + Math.min(deviation, MOST_OPTIMISM), model.top() + 2);
        utilities[i] = hope / 2 + Math.log(Math.min(deviation, MOST_DEVIATION));
      }
      int best = Indices.largest(utilities);
      double[] update = among.valueRow(places.get(best));
      for (int i = 0; i < update.length; i++) {
        update[i] -= backend.blockMath().dot(explained[best], explained[i], explained[i].length);
      }
      Products.addCombination(
          update, 0, updates.stream().mapToDouble(earlier -> -earlier[best]).toArray(), updates);
      double[] scaled = Vectors.times(1 / Math.sqrt(variances[best] + noise), update);
      updates.add(scaled);
      for (int i = 0; i < variances.length; i++) {
        boolean isKnown = Arrays.equals(places.get(i), places.get(best)) || variances[i] == 0;
        variances[i] = isKnown ? 0 : Math.max(1e-18, variances[i] - scaled[i] * scaled[i]);
      }
      batch.add(candidates.get(best));
    }
    return batch;
  }
}
