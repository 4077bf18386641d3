package org.riemannstein.manifold.sphere.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.CosineSeries;
import org.riemannstein.api.manifold.FlatSpace;

/**
 * The functions of norm 1 with so many cosine terms, in a flat chart that keeps a sampler's pace as
 * terms are added. The first few coefficients are a point of a small sphere, seen stereographically
 * from its last axis, where the prior has no mass. Each later one is an axis in units of its
 * prior's spread.
 */
final class HilbertSphere implements FlatSpace, Coordinates, CosineSeries {
  /**
   * The later coefficients hold about this share of the norm, so they never come near all of it.
   */
  private static final double TAIL_SHARE = 0.15;

  private final double[] spreads;
  private final int head;

  /**
   * The prior variance of the terms that are left out, over that of the last half of those kept.
   */
  private final double leftOut;

  HilbertSphere(double[] spreads, double leftOut) {
    this.spreads = spreads;
    this.leftOut = leftOut;
    int first = spreads.length;
    for (double tail = 0;
        first > 3 && tail + spreads[first - 1] * spreads[first - 1] < TAIL_SHARE;
        first--) {
      tail += spreads[first - 1] * spreads[first - 1];
    }
    head = first;
  }

  @Override
  public int dimension() {
    return spreads.length - 1;
  }

  @Override
  public Coordinates coordinates() {
    return this;
  }

  @Override
  public List<String> names() {
    return IntStream.rangeClosed(1, spreads.length).mapToObj(k -> "[" + k + "]").toList();
  }

  /** Returns what the later coefficients leave of the squared norm. */
  private double room(double[] point) {
    double room = 1;
    for (int k = head; k < spreads.length; k++) {
      room -= spreads[k] * point[k - 1] * (spreads[k] * point[k - 1]);
    }
    return room;
  }

  private double stereographic(double[] point) {
    double sum = 1;
    for (int k = 0; k < head - 1; k++) {
      sum += point[k] * point[k];
    }
    return 2 / sum;
  }

  @Override
  public double[] fromPoint(double[] point) {
    double radius = Math.sqrt(room(point));
    double factor = stereographic(point);
    double[] series = new double[spreads.length];
    for (int k = 0; k < series.length; k++) {
      series[k] =
          k >= head
              ? spreads[k] * point[k - 1]
              : radius * (k < head - 1 ? factor * point[k] : 1 - factor);
    }
    return series;
  }

  @Override
  public double[] toPoint(double[] series) {
    double below = Vectors.norm(Arrays.copyOf(series, head)) - series[head - 1];
    return IntStream.range(0, dimension())
        .mapToDouble(k -> k < head - 1 ? series[k] / below : series[k + 1] / spreads[k + 1])
        .toArray();
  }

  /** The spreads' own constant is left to the law. */
  @Override
  public double logJacobian(double[] point) {
    return (head - 2) * Math.log(room(point)) / 2 + (head - 1) * Math.log(stereographic(point));
  }

  /** Returns the log of that constant. */
  double logUnit() {
    return Arrays.stream(spreads, head, spreads.length).map(Math::log).sum();
  }

  @Override
  public double[] ambientScore(double[] point, double[] gradient) {
    double room = room(point);
    double radius = Math.sqrt(room);
    double factor = stereographic(point);
    double along = 0;
    for (int k = 0; k < head - 1; k++) {
      along += gradient[k] * point[k];
    }
    double outwards =
        (factor * along + (1 - factor) * gradient[head - 1]) / radius + (head - 2) / room;
    double[] score = new double[point.length];
    for (int k = 0; k < score.length; k++) {
      score[k] =
          k < head - 1
              ? factor
                  * (radius * (gradient[k] + factor * (gradient[head - 1] - along) * point[k])
                      - (head - 1) * point[k])
              : spreads[k + 1] * (gradient[k + 1] - outwards * spreads[k + 1] * point[k]);
    }
    return score;
  }

  /**
   * The prior alone gives each later axis the score −z. What the data add to that shows how much
   * they would move the terms beyond.
   */
  @Override
  public double truncationError(double[] point, double[] score) {
    return leftOut
        * IntStream.range(Math.max(head, point.length / 2), point.length)
            .mapToDouble(k -> Math.pow(score[k] + point[k], 2))
            .sum();
  }

  @Override
  public String toString() {
    return "hilbert-sphere(" + spreads.length + " terms)";
  }
}
