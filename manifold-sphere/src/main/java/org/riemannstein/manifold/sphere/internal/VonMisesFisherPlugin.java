package org.riemannstein.manifold.sphere.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;

/** Provides {@link VonMisesFisher}. */
@AutoService(DensityPlugin.class)
public final class VonMisesFisherPlugin extends DensityPlugin {
  static final Parameter<double[]> MEAN =
      Parameter.numbers("mean", "The mean direction, of any length but zero.");
  static final Parameter<Double> CONCENTRATION =
      Parameter.number("concentration", "How tightly it gathers round the mean; 0 is uniform.")
          .atLeast(0);

  /** Declares the plugin. */
  public VonMisesFisherPlugin() {
    super(
        "von-mises-fisher",
        "exp(concentration * dot(mean, x)), on spheres and caps.",
        MEAN,
        CONCENTRATION);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(UnitSphere.class);
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    return new VonMisesFisher(direction(arguments, MEAN, manifold), arguments.get(CONCENTRATION));
  }

  static double[] direction(Arguments arguments, Parameter<double[]> parameter, Manifold manifold) {
    double[] vector = arguments.vector(parameter, manifold.ambientDimension());
    if (Arrays.stream(vector).allMatch(entry -> entry == 0)) {
      throw arguments.mistake(parameter, "is zero, which has no direction; give any other vector");
    }
    return Vectors.unit(vector);
  }
}
