package org.riemannstein.benchmarks;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.Spec;

/**
 * A ring of angles with log p = Σ cos(θₖ₊₁ − θₖ). Its truths come from the Fourier series of one
 * gap's density.
 */
record AngleRing(int dimension) implements DrawnModel {
  /** Iₙ(1) / I₀(1) is under 1e-9 past this order. */
  private static final int ORDERS = 10;

  /** Simpson's rule is then good to about 1e-12. */
  private static final int STEPS = 2000;

  /** A gap is wider than this about one time in thirteen. */
  private static final double TAIL = 2.4;

  @Override
  public Spec manifold() {
    return Spec.of("torus").with("dimension", dimension);
  }

  /** Draws all gaps but the last independently, and accepts the ring by the last. */
  @Override
  public double[] draw(RandomGenerator random) {
    double[] angles = new double[dimension];
    do {
      angles[0] = random.nextDouble(-Math.PI, Math.PI);
      for (int k = 1; k < dimension; k++) {
        double gap;
        do {
          gap = random.nextDouble(-Math.PI, Math.PI);
        } while (!accepts(gap, random));
        angles[k] = Math.IEEEremainder(angles[k - 1] + gap, 2 * Math.PI);
      }
    } while (!accepts(gap(angles, dimension - 1), random));
    return angles;
  }

  private static boolean accepts(double gap, RandomGenerator random) {
    return random.nextExponential() > 1 - Math.cos(gap);
  }

  private double gap(double[] angles, int axis) {
    return angles[(axis + 1) % dimension] - angles[axis];
  }

  @Override
  public double[] score(double[] point) {
    return IntStream.range(0, dimension)
        .mapToDouble(
            k -> Math.sin(gap(point, k)) - Math.sin(gap(point, (k + dimension - 1) % dimension)))
        .toArray();
  }

  @Override
  public List<Quantity> at(int axis) {
    double[] bessel =
        IntStream.range(0, ORDERS)
            .mapToDouble(n -> integral(t -> Math.exp(Math.cos(t)) * Math.cos(n * t), 0))
            .toArray();
    DoubleUnaryOperator density =
        t ->
            Math.exp(Math.cos(t))
                * (1
                    + 2
                        * IntStream.range(1, ORDERS)
                            .mapToDouble(
                                n ->
                                    Math.pow(bessel[n] / bessel[0], dimension - 1)
                                        * Math.cos(n * t))
                            .sum());
    double mass = integral(density, 0);
    return List.of(
        new Quantity(
            x -> Math.cos(gap(x, axis)),
            integral(t -> Math.cos(t) * density.applyAsDouble(t), 0) / mass),
        new Quantity(
            x -> Math.pow(Math.cos(gap(x, axis)), 2),
            integral(t -> Math.pow(Math.cos(t), 2) * density.applyAsDouble(t), 0) / mass),
        new Quantity(
            x -> Math.cos(gap(x, axis)) < Math.cos(TAIL) ? 1 : 0, integral(density, TAIL) / mass));
  }

  /** Integrates up to π by Simpson's rule. */
  private static double integral(DoubleUnaryOperator function, double from) {
    double step = (Math.PI - from) / STEPS;
    return step
        / 3
        * IntStream.rangeClosed(0, STEPS)
            .mapToDouble(
                i ->
                    (i % STEPS == 0 ? 1 : 2 + 2 * (i % 2))
                        * function.applyAsDouble(from + i * step))
            .sum();
  }
}
