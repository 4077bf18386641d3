package org.riemannstein.manifold.sphere.internal;

import com.google.auto.service.AutoService;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;

/** Bingham's density of axes. */
@AutoService(DensityPlugin.class)
public final class BinghamPlugin extends DensityPlugin {
  private static final Parameter<double[][]> PARAMETER =
      Parameter.matrix(
          "parameter", "The symmetric matrix A. Its leading eigenvector is the modal axis.");

  /** Declares the plugin. */
  public BinghamPlugin() {
    super("bingham", "exp(x' A x), on spheres and caps.", PARAMETER);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(UnitSphere.class);
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    RealMatrix matrix =
        MatrixUtils.createRealMatrix(
            arguments.matrix(PARAMETER, manifold.ambientDimension(), manifold.ambientDimension()));
    if (!MatrixUtils.isSymmetric(matrix, 1e-9)) {
      throw arguments.mistake(
          PARAMETER, "must be symmetric; give each pair of mirrored entries their mean");
    }
    return FisherBingham.bingham(matrix);
  }
}
