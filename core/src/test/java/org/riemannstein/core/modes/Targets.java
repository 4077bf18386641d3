package org.riemannstein.core.modes;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.density.CountingModel;
import org.riemannstein.numerics.runtime.Backends;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.runtime.SharedWorkers;

/** Small spaces and densities, for the tests of a module that has no manifold plugins. */
public final class Targets {
  private Targets() {}

  public static FlatSpace flat(int dimension) {
    return () -> dimension;
  }

  public static Manifold sphere(int dimension) {
    return new RoundSphere(dimension);
  }

  public static CountingModel model(Manifold manifold, Density density) {
    return new CountingModel(manifold, density, 0, Long.MAX_VALUE);
  }

  public static Survey survey(Manifold manifold, Model model) {
    return ModeSearch.survey(manifold, model, new SplittableRandom(1));
  }

  public static Engine engine() {
    return new Backends(List.of()).engine(1, SharedWorkers.alone());
  }

  private record RoundSphere(int dimension) implements UnitSphere, UniformDraws {
    @Override
    public double[] drawUniform(RandomGenerator random) {
      return Vectors.unit(Vectors.gaussian(dimension + 1, random));
    }
  }
}
