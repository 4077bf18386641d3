package org.riemannstein.benchmarks;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.Spec;

/** A density in any dimension with exact draws, scores and known means. */
interface DrawnModel {
  /** A function of a draw, and its true mean. */
  record Quantity(ToDoubleFunction<double[]> function, double truth) {}

  Spec manifold();

  double[] draw(RandomGenerator random);

  double[] score(double[] point);

  /** Returns a mean, a square and a tail probability at one axis. */
  List<Quantity> at(int axis);
}
