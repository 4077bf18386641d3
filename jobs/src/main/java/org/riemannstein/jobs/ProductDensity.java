package org.riemannstein.jobs;

import java.util.Optional;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Coordinates;

/**
 * A model's density times a formula or a family.
 *
 * @param coordinates whose Jacobian both have, though it must count once
 */
record ProductDensity(Coordinates coordinates, Density prior, Density likelihood)
    implements Density {
  @Override
  public double logDensity(double[] point) {
    double own = prior.logDensity(point);
    return Double.isFinite(own)
        ? own + likelihood.logDensity(point) - coordinates.logJacobian(point)
        : own;
  }

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    if (ability == CheapDensity.class && likelihood.has(ability)) {
      return Optional.of(ability.cast((CheapDensity) this::logDensity));
    }
    return ability == DifferentiableDensity.class
        ? likelihood
            .as(DifferentiableDensity.class)
            .map(own -> ability.cast(new WithScore(this, own)))
        : Density.super.as(ability);
  }

  private record WithScore(ProductDensity product, DifferentiableDensity likelihood)
      implements DifferentiableDensity {
    @Override
    public double logDensity(double[] point) {
      return product.logDensity(point);
    }

    @Override
    public double[] score(double[] point) {
      double[] both =
          Vectors.plus(
              product.prior.as(DifferentiableDensity.class).orElseThrow().score(point),
              1,
              likelihood.score(point));
      return Vectors.plus(
          both,
          -1,
          product.coordinates.ambientScore(point, new double[product.coordinates.names().size()]));
    }
  }
}
