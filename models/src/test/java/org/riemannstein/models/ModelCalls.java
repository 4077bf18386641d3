package org.riemannstein.models;

import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.testkit.GivenArguments;

/** Calls the plugins' products on a plane. */
final class ModelCalls {
  private record Plane() implements Manifold {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public int ambientDimension() {
      return 2;
    }

    @Override
    public double[] project(double[] point, double[] vector) {
      return vector;
    }

    @Override
    public double[] meanCurvature(double[] point) {
      return new double[2];
    }

    @Override
    public double[] nearestPoint(double[] ambient) {
      return ambient;
    }
  }

  private ModelCalls() {}

  static Simulator create(DensityPlugin plugin, Object... arguments) {
    return (Simulator) plugin.create(GivenArguments.of(arguments), new Plane());
  }

  /** Returns the replies at the places (x, 0.5). */
  static List<Simulator.Reply> at(Simulator simulator, double... xs) {
    Simulator.Reply[] replies = new Simulator.Reply[xs.length];
    try (Simulator.Connection connection = simulator.start()) {
      connection.evaluate(
          Arrays.stream(xs).mapToObj(x -> new double[] {x, 0.5}).toList(),
          (reply, index) -> replies[index] = reply);
    }
    return List.of(replies);
  }
}
