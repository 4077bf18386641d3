package org.riemannstein.core.design;

import com.google.auto.service.AutoService;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.points.SamplingRequest;

/** Points placed where they serve the density best. */
@AutoService(SamplerPlugin.class)
public final class AutoPointsPlugin extends SamplerPlugin {

  /** Each step of the search for modes factors a d × d Hessian. */
  private static final int MOST_DIMENSIONS = 100;

  /** Declares the plugin. */
  public AutoPointsPlugin() {
    super(
        "auto",
        "Evenly spaced points over every mode that a search finds, spread wider than the density.",
        COUNT);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    return request -> request.leadingDraws().orElseGet(() -> design(manifold, request));
  }

  private static Points design(Manifold manifold, SamplingRequest request) {
    if (manifold.dimension() > MOST_DIMENSIONS) {
      throw new InvalidInputException(
          String.format(
              "points: auto serves up to %s dimensions, and %s has %s; give the gradient and leave"
                  + " method to auto, or use points: hmc or a file",
              MOST_DIMENSIONS, manifold, manifold.dimension()));
    }
    if (request.survey().peaks().isEmpty()) {
      throw new InvalidInputException(
          "the log density or its gradient is not finite wherever the search tried; look for a"
              + " log or root of a negative number, write it so that it does not underflow, state"
              + " any bounds with the manifold interval, or give points from a file");
    }
    return new Design(manifold, request).grow();
  }
}
