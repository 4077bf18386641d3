package org.riemannstein.manifold.torus.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;

/** What the sine and cosine models share. */
abstract class CoupledPlugin extends DensityPlugin {
  private static final Parameter<double[]> MEAN =
      Parameter.numbers("mean", "The mean of each angle, in radians.");
  private static final Parameter<double[]> CONCENTRATION =
      Parameter.numbers("concentration", "One for each angle.").atLeast(0);
  private static final Parameter<double[]> COUPLING =
      Parameter.numbers(
              "coupling",
              "One for each pair of angles, in the order 12, 13, ..., 23, ...; by default none.")
          .optional();

  CoupledPlugin(String name, String summary) {
    super(name, summary, MEAN, CONCENTRATION, COUPLING);
  }

  abstract CoupledVonMises.Pair pair(int first, int second, double coupling);

  @Override
  public final boolean supports(Manifold manifold) {
    Coordinates coordinates = manifold.coordinates();
    return IntStream.range(0, coordinates.names().size()).allMatch(coordinates::isAngle);
  }

  @Override
  public final Density create(Arguments arguments, Manifold manifold) {
    int size = manifold.dimension();
    int count = size * (size - 1) / 2;
    double[] couplings =
        arguments.find(COUPLING).isPresent()
            ? arguments.vector(COUPLING, count)
            : new double[count];
    List<CoupledVonMises.Pair> pairs = new ArrayList<>();
    for (int first = 0; first < size; first++) {
      for (int second = first + 1; second < size; second++) {
        pairs.add(pair(first, second, couplings[pairs.size()]));
      }
    }
    return new CoupledVonMises(
        manifold.coordinates(),
        arguments.vector(MEAN, size),
        arguments.vector(CONCENTRATION, size),
        pairs);
  }
}
