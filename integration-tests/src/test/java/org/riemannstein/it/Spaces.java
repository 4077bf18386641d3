package org.riemannstein.it;

import java.util.List;
import java.util.stream.Stream;

/**
 * The built-in manifolds, each with a function whose uniform mean follows from symmetry or a
 * one-line integral.
 */
final class Spaces {
  record Compact(String manifold, String function, double mean) {}

  static final List<Compact> COMPACT =
      List.of(
          new Compact("{type: sphere, dimension: 1}", "x1^2", 0.5),
          new Compact("sphere", "x3^4", 0.2),
          new Compact("{type: sphere, dimension: 5}", "x6^2", 1 / 6.0),
          new Compact("torus", "cos(theta1 - theta2)^2", 0.5),
          new Compact("{type: rotations, size: 2}", "x11^2", 0.5),
          new Compact("rotations", "(x11 + x22 + x33)^3", 1),
          new Compact("{type: rotations, size: 4}", "(x11 + x22 + x33 + x44)^2", 1),
          new Compact("{type: stiefel, rows: 4, columns: 2}", "x11^2 + x22", 0.25),
          new Compact("{type: grassmann, size: 4, rank: 2}", "x11^2", 1 / 3.0),
          new Compact("{type: cap, angle: 120}", "x3", 0.25),
          new Compact("{type: cap, dimension: 1}", "x2", 2 / Math.PI),
          new Compact("{type: cap, dimension: 3}", "x4^2", 0.25),
          new Compact("{type: interval, from: -1, to: 3}", "x^2", 7 / 3.0),
          new Compact("{type: product, factors: {a: sphere, b: interval}}", "a.x1^2 * b", 1 / 6.0));

  private Spaces() {}

  static Stream<String> products() {
    return Stream.of(
        "{type: product, factors: {a: sphere, b: interval}}",
        "{type: product, factors: {r: rotations, k: positive, t: {type: product, factors: {u:"
            + " torus, v: cap}}}}");
  }
}
