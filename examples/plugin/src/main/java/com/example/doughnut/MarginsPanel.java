package com.example.doughnut;

import java.util.List;
import java.util.Locale;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.result.Result;

/** Adds to each report a bar for each integrand, as long as its number of sure decimals. */
public final class MarginsPanel extends PanelPlugin {
  public MarginsPanel() {
    super("margins", "The decimals that each margin leaves, as bars.");
  }

  @Override
  public List<Panel> panels(Outcome outcome) {
    if (!(outcome instanceof Result result)) {
      return List.of();
    }
    StringBuilder bars = new StringBuilder();
    int top = 0;
    for (String name : result.estimates().keySet()) {
      double decimals = Math.max(0, Math.min(16, -Math.log10(result.estimate(name).margin())));
      bars.append(
          String.format(
              Locale.ROOT,
              "<text y='%d'>%s</text><rect x='180' y='%d' width='%.1f' height='18' fill='#c71'/>",
              top + 15,
              Panel.Plot.escape(name),
              top,
              20 * decimals));
      top += 24;
    }
    String svg =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 520 " + top + "'>" + bars + "</svg>";
    return List.of(
        new Panel.Plot("decimals", "Sure decimals", "The full width is 17 decimals.", svg));
  }
}
