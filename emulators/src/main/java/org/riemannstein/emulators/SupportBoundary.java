package org.riemannstein.emulators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.regression.Covariance;
import org.riemannstein.numerics.regression.GaussianProcess;
import org.riemannstein.numerics.regression.PosteriorMean;
import org.riemannstein.numerics.sample.Indices;

/**
 * The edge between calls with a density and calls with none: a hard-margin support vector machine,
 * trained by Chapelle's Newton steps (Neural Computation 19, 2007). Its places are whitened.
 */
final class SupportBoundary {
  /** So long a kernel bends the edge only where the calls force it to. */
  private static final double SCALE = 16;

  private static final double RIDGE = 1e-12;
  private static final int MOST_STEPS = 200;

  private final PosteriorMean fit;

  SupportBoundary(
      List<double[]> inside, List<double[]> outside, RadialKernel kernel, Backend backend) {
    List<double[]> places = Stream.concat(inside.stream(), outside.stream()).toList();
    double[] labels = Tabulate.doubles(places.size(), i -> i < inside.size() ? 1 : -1);
    List<Integer> active = new ArrayList<>(List.of(0, inside.size()));

    for (int step = 0; ; step++) {
      PosteriorMean own =
          interpolate(
              active.stream().map(places::get).toList(),
              active.stream().mapToDouble(i -> labels[i]).toArray(),
              kernel,
              backend);

      double[] pulls =
          Tabulate.doubles(active.size(), k -> labels[active.get(k)] * own.coefficients()[k]);
      int slackest = Indices.ascending(pulls)[0];
      if (step < MOST_STEPS && pulls[slackest] < 0 && active.size() > 2) {
        active.remove(slackest);
        continue;
      }
      double[] margins =
          Tabulate.doubles(
              labels.length, i -> active.contains(i) ? 1 : labels[i] * own.value(places.get(i)));
      List<Integer> worst =
          Arrays.stream(Indices.ascending(margins))
              .limit(1 + step / 20)
              .filter(i -> margins[i] < 0.99)
              .boxed()
              .toList();
      if (worst.isEmpty()) {
        fit = own;
        return;
      }
      active.addAll(worst);
    }
  }

  private static PosteriorMean interpolate(
      List<double[]> places, double[] labels, RadialKernel kernel, Backend backend) {
    Covariance covariance = new Covariance(places, List.of(), kernel, SCALE, backend.blockMath());
    for (double ridge = RIDGE; ; ridge *= 10) {
      Optional<GaussianProcess> factored =
          GaussianProcess.of(
              covariance, Vectors.times(ridge, Products.ones(labels.length)), backend);
      if (factored.isPresent()) {
        try (GaussianProcess process = factored.get()) {
          return process.fit(List.of(labels)).get(0);
        }
      }
    }
  }

  /** Returns a number that is at least 1 at each call inside, and at most −1 at each outside. */
  double side(double[] place) {
    return fit.value(place);
  }
}
