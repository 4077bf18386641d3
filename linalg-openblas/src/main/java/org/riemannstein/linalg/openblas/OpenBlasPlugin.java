package org.riemannstein.linalg.openblas;

import com.google.auto.service.AutoService;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.plugin.LinearAlgebraPlugin;

/** Offers OpenBLAS. It names no native class itself, so it can be listed where they are absent. */
@AutoService(LinearAlgebraPlugin.class)
public final class OpenBlasPlugin extends LinearAlgebraPlugin {
  /** Declares the plugin. */
  public OpenBlasPlugin() {
    super("openblas", "Native Cholesky factors and products from OpenBLAS.");
  }

  @Override
  public LinearAlgebra load() {
    return OpenBlas.load();
  }
}
