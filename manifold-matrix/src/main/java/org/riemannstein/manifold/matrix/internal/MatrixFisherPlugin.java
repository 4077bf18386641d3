package org.riemannstein.manifold.matrix.internal;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;

/** The density exp(tr FᵀX). */
@AutoService(DensityPlugin.class)
public final class MatrixFisherPlugin extends DensityPlugin {
  private static final Parameter<double[][]> PARAMETER =
      Parameter.matrix("parameter", "The matrix F, of a point's shape.");

  /** Rejection from uniform draws keeps at least exp(−this) of them. */
  private static final double HIGHEST_PEAK = 10;

  /** Declares the plugin. */
  public MatrixFisherPlugin() {
    super("matrix-fisher", "exp(trace(F' X)), on rotations, frames and subspaces.", PARAMETER);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(MatrixSpace.class);
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    MatrixSpace space = manifold.as(MatrixSpace.class).orElseThrow();
    double[] parameter =
        Flat.of(
            MatrixUtils.createRealMatrix(
                arguments.matrix(PARAMETER, space.rows(), space.columns())));
    return new MatrixFisher(space, parameter, space.nearestPoint(parameter));
  }

  /** All points of these manifolds have one norm, so the point nearest to F is the mode. */
  private record MatrixFisher(MatrixSpace space, double[] parameter, double[] mode)
      implements DifferentiableDensity, CheapDensity {
    @Override
    public double logDensity(double[] point) {
      return Vectors.dot(parameter, Vectors.plus(point, -1, mode));
    }

    @Override
    public double[] score(double[] point) {
      return parameter.clone();
    }

    @Override
    public <T> Optional<T> as(Class<T> ability) {
      if (ability.isInstance(this)) {
        return Optional.of(ability.cast(this));
      }
      boolean isSpatialRotation =
          space.rows() == 3 && space.columns() == 3 && space.dimension() == 3;
      boolean isBroad =
          space.has(UniformDraws.class) && Vectors.dot(parameter, mode) <= HIGHEST_PEAK;
      ExactDraws rejection = this::drawByRejection;
      Optional<Object> able =
          isSpatialRotation
              ? Optional.of(new QuaternionBingham(parameter, mode))
              : isBroad ? Optional.of(rejection) : Optional.empty();
      return able.filter(ability::isInstance).map(ability::cast);
    }

    private double[] drawByRejection(RandomGenerator random) {
      UniformDraws uniform = space.as(UniformDraws.class).orElseThrow();
      return ExactDraws.byRejection(() -> uniform.drawUniform(random), this::logDensity, random);
    }
  }
}
