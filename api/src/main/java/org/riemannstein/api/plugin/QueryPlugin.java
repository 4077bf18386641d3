package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;

/** Adds figures to every summary. */
public abstract class QueryPlugin extends Plugin {
  /** Declares the plugin. */
  protected QueryPlugin(String name, String summary) {
    super(name, summary, List.of());
  }

  /** Returns whether it has anything to say on a manifold; by default on all. */
  public boolean supports(Manifold manifold) {
    return true;
  }

  /**
   * Returns its place in the order of asking. The highest has the first claim on the budget, and
   * the built-in ones are above 0.
   */
  public int priority() {
    return 0;
  }

  /** Returns its figures. */
  public abstract QueryAnswer answer(QueryRequest request);
}
