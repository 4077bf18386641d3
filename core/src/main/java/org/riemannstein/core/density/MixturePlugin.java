package org.riemannstein.core.density;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.numerics.geometry.NumericalScore;
import org.riemannstein.numerics.linalg.Products;

/** Provides {@link Mixture}. */
@AutoService(DensityPlugin.class)
public final class MixturePlugin extends DensityPlugin {
  private static final Parameter<List<Density>> COMPONENTS =
      Parameter.plugins("components", "The densities to add.", Density.class);
  private static final Parameter<double[]> WEIGHTS =
      Parameter.numbers("weights", "Each component's share of the mass; by default equal.")
          .atLeast(0)
          .optional();
  private static final Parameter<Boolean> NORMALIZE =
      Parameter.flag(
              "normalize",
              "Whether each component is first scaled to mass 1, on the whole sphere or line where"
                  + " the manifold is a part of one. If not, expressions are added as they are"
                  + " written.")
          .withDefault(true);

  /** Declares the plugin. */
  public MixturePlugin() {
    super("mixture", "A weighted sum of densities.", COMPONENTS, WEIGHTS, NORMALIZE);
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    List<Density> components = arguments.get(COMPONENTS);
    double[] weights = arguments.find(WEIGHTS).orElse(Products.ones(components.size()));
    if (weights.length != components.size() || Doubles.max(weights) == 0) {
      throw arguments.mistake(
          WEIGHTS,
          "must be a list of "
              + components.size()
              + " numbers, one for each component and not all 0");
    }
    List<Mixture.Part> parts = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      if (components.get(k).has(Simulator.class)) {
        throw arguments.mistake(
            COMPONENTS,
            "has an entry, number "
                + (k + 1)
                + ", that is a simulator, which must be the whole density; add the parts inside"
                + " it");
      }
      Optional<KnownMass> mass = components.get(k).as(KnownMass.class);
      if (mass.isEmpty() && arguments.get(NORMALIZE)) {
        throw arguments.mistake(
            COMPONENTS,
            "has an entry, number "
                + (k + 1)
                + ", whose mass is not known, so it cannot take a share;"
                + " write its normalising constant into an expression and set normalize: false");
      }
      double logMass = mass.map(KnownMass::logMass).orElse(0.0);
      if (weights[k] > 0) {
        DifferentiableDensity part = NumericalScore.ifMissing(manifold, components.get(k));
        parts.add(new Mixture.Part(part, weights[k], Math.log(weights[k]) - logMass));
      }
    }
    return new Mixture(parts, arguments.get(NORMALIZE));
  }
}
