package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.manifold.Manifold;

/** Provides a type for a job's {@code manifold}. */
public abstract class ManifoldPlugin extends Plugin {
  /** Declares the plugin. */
  protected ManifoldPlugin(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, List.of(parameters));
  }

  /** Returns the manifold, or throws {@link Arguments#mistake}. */
  public abstract Manifold create(Arguments arguments);
}
