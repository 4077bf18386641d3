package org.riemannstein.report.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;

/** Offers the plots of a posterior, where the outcome has one to draw from. */
@AutoService(PanelPlugin.class)
public final class PosteriorPlots extends PanelPlugin {
  private static final int DRAWS = 20_000;

  /** Bounds the memory that draws take in many dimensions. */
  private static final int MOST_NUMBERS = 2_000_000;

  /** Declares the plugin. */
  public PosteriorPlots() {
    super("posterior", "Maps, stereonets, pole figures and marginals of the posterior.");
  }

  @Override
  public List<Panel> panels(Outcome outcome) {
    int count = Math.min(DRAWS, 1 + MOST_NUMBERS / outcome.manifold().ambientDimension());
    Optional<double[][]> draws;
    try {
      draws = outcome.posterior().map(posterior -> posterior.draws(count));
    } catch (InvalidInputException nothingToDrawFrom) {
      return List.of();
    }
    return draws.isEmpty()
        ? List.of()
        : List.copyOf(new PosteriorFigures(outcome, draws.get()).all());
  }
}
