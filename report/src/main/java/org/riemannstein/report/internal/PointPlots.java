package org.riemannstein.report.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;

/** Offers the plots of the points. */
@AutoService(PanelPlugin.class)
public final class PointPlots extends PanelPlugin {
  /** Declares the plugin. */
  public PointPlots() {
    super("points", "Where the points fell and what they weigh, and a chain's trace.");
  }

  @Override
  public Part part() {
    return Part.POINTS;
  }

  @Override
  public List<Panel> panels(Outcome outcome) {
    return List.copyOf(new PointFigures(outcome).all());
  }
}
