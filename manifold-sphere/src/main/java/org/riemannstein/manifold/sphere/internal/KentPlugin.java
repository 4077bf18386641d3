package org.riemannstein.manifold.sphere.internal;

import com.google.auto.service.AutoService;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;

/** Kent's density, with elliptical contours. */
@AutoService(DensityPlugin.class)
public final class KentPlugin extends DensityPlugin {
  private static final Parameter<double[]> MAJOR =
      Parameter.numbers(
          "major", "The direction of greatest spread. Its part along the mean is ignored.");
  private static final Parameter<Double> OVALNESS =
      Parameter.number(
              "ovalness", "0 for circles. Past half the concentration there are two modes.")
          .atLeast(0);

  /** Declares the plugin. */
  public KentPlugin() {
    super(
        "kent",
        "exp(concentration * dot(mean, x) + ovalness * (dot(major, x)^2 - dot(minor, x)^2)), on the"
            + " 2-sphere and its caps.",
        VonMisesFisherPlugin.MEAN,
        VonMisesFisherPlugin.CONCENTRATION,
        MAJOR,
        OVALNESS);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(UnitSphere.class) && manifold.dimension() == 2;
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    double[] mean = VonMisesFisherPlugin.direction(arguments, VonMisesFisherPlugin.MEAN, manifold);
    double[] major = VonMisesFisherPlugin.direction(arguments, MAJOR, manifold);
    if (new Vector3D(mean).crossProduct(new Vector3D(major)).getNorm() < 1e-6) {
      throw arguments.mistake(MAJOR, "lies along the mean; give a direction across it");
    }
    return FisherBingham.kent(
        mean, arguments.get(VonMisesFisherPlugin.CONCENTRATION), major, arguments.get(OVALNESS));
  }
}
