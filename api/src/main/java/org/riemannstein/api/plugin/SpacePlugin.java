package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.manifold.Manifold;

/**
 * A plugin whose product lives on a manifold.
 *
 * @param <T> what it creates
 */
public abstract class SpacePlugin<T> extends Plugin {
  SpacePlugin(String name, String summary, List<Parameter<?>> parameters) {
    super(name, summary, parameters);
  }

  /**
   * Returns whether it works on a manifold; by default on all. Other pairings are refused before
   * any work.
   */
  public boolean supports(Manifold manifold) {
    return true;
  }

  /** Returns the product for a supported manifold, or throws {@link Arguments#mistake}. */
  public abstract T create(Arguments arguments, Manifold manifold);
}
