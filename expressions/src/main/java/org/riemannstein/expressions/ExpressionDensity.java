package org.riemannstein.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownParts;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.table.Tabulated;

/** A formula as a density on a manifold's ambient points. */
public final class ExpressionDensity
    implements DifferentiableDensity, CheapDensity, KnownParts, Tabulated {
  private final Manifold manifold;
  private final Coordinates coordinates;
  private final DensityProgram program;
  private final DifferentiableDensity single;
  private final Optional<Source> source;
  private final Optional<ExactDraws> draws;

  /** Takes a program of the manifold's coordinates, and how its data were written. */
  public ExpressionDensity(Manifold manifold, DensityProgram program, Optional<Source> source) {
    this(manifold, program, source, Optional.empty());
  }

  private ExpressionDensity(
      Manifold manifold,
      DensityProgram program,
      Optional<Source> source,
      Optional<ExactDraws> draws) {
    this.draws = draws;
    this.source = source;
    this.manifold = manifold;
    this.program = program;
    coordinates = manifold.coordinates();
    single = DifferentiableDensity.inCoordinates(manifold, program::value, program::gradient);
  }

  @Override
  public double logDensity(double[] point) {
    return single.logDensity(point);
  }

  @Override
  public double[] score(double[] point) {
    return single.score(point);
  }

  @Override
  public double cost() {
    return program.blocks().cost();
  }

  @Override
  public double[] sweep(List<double[]> points) {
    List<double[]> places = new ArrayList<>(points.size());
    for (double[] point : points) {
      places.add(coordinates.fromPoint(point));
    }
    double[] values = program.blocks().values(places);
    for (int i = 0; i < values.length; i++) {
      values[i] += coordinates.logJacobian(points.get(i));
    }
    return values;
  }

  @Override
  public List<DifferentiableDensity> parts() {
    return program.exponents().stream()
        .map(part -> DifferentiableDensity.inCoordinates(manifold, part::value, part::gradient))
        .toList();
  }

  @Override
  public Optional<Source> source() {
    return source;
  }

  /** Returns a copy that can be drawn from. */
  public Density withDraws(ExactDraws sampler) {
    return new ExpressionDensity(manifold, program, source, Optional.of(sampler));
  }

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    return ability == ExactDraws.class
        ? draws.map(ability::cast)
        : DifferentiableDensity.super.as(ability);
  }
}
