package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;

/** Adds panels to the HTML report. Within a part, plugins appear in order of name. */
public abstract class PanelPlugin extends Plugin {
  /** The parts of a report, in order. */
  public enum Part {
    /** The answer. */
    ANSWER,
    /** The points behind it. */
    POINTS,
    /** What is needed to repeat the run. */
    RECORD
  }

  /** Declares the plugin. */
  protected PanelPlugin(String name, String summary) {
    super(name, summary, List.of());
  }

  /** Returns the panels for the outcome of any command, or none if it has nothing to show. */
  public abstract List<Panel> panels(Outcome outcome);

  /** Returns where its panels go; by default with the answer. */
  public Part part() {
    return Part.ANSWER;
  }
}
