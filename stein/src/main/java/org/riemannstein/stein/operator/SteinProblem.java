package org.riemannstein.stein.operator;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.kernel.GeneralKernel;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.kernel.Site;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Sample;

/** A sample with an operator, a kernel and integrands, as estimators see it. */
public final class SteinProblem implements Problem {
  private final OperatorField field;
  private final @Nullable SteinKernel steinKernel;
  private final List<double[]> integrands;
  private final Engine engine;

  /** Poses a problem. The kernel may be left out for an estimator that uses none. */
  public SteinProblem(
      OperatorField field, @Nullable Kernel kernel, List<double[]> integrands, Engine engine) {
    this(field, field, kernel, integrands, engine);
  }

  /** Poses a problem whose kernel sees the same points in other axes. */
  public SteinProblem(
      OperatorField field,
      OperatorField underKernel,
      @Nullable Kernel kernel,
      List<double[]> integrands,
      Engine engine) {
    this.field = field;
    this.integrands = integrands;
    this.engine = engine;
    if (kernel == null) {
      steinKernel = null;
    } else if (kernel.has(RadialKernel.class)) {
      RadialKernel radial = kernel.as(RadialKernel.class).orElseThrow();
      steinKernel = new RadialStein(underKernel, radial, engine.loops());
    } else if (kernel.has(GeneralKernel.class)) {
      steinKernel = new GeneralStein(underKernel, kernel.as(GeneralKernel.class).orElseThrow());
    } else {
      throw new InvalidInputException("a kernel must be a RadialKernel or a GeneralKernel");
    }
  }

  @Override
  public Manifold manifold() {
    return field.sample().manifold();
  }

  @Override
  public int size() {
    return field.sample().size();
  }

  @Override
  public int[] sequence() {
    return field.sample().sequence().clone();
  }

  @Override
  public Points.Origin origin() {
    return field.sample().points().origin();
  }

  @Override
  public double[] point(int index) {
    return field.sample().point(index);
  }

  @Override
  public Site site(int index) {
    return field.site(index);
  }

  @Override
  public Optional<double[]> logDensities() {
    Sample sample = field.sample();
    return sample.density().map(known -> Tabulate.doubles(size(), sample::logDensity));
  }

  @Override
  public int[] centreToTail() {
    return field.sample().centreToTail();
  }

  @Override
  public List<double[]> integrands() {
    return integrands;
  }

  @Override
  public SteinKernel steinKernel() {
    return requireNonNull(steinKernel, "the estimator said that it uses no kernel");
  }

  @Override
  public Workers workers() {
    return engine.workers();
  }

  @Override
  public LinearAlgebra linearAlgebra() {
    return engine.algebra().get();
  }

  @Override
  public BlockMath blockMath() {
    return engine.loops();
  }

  @Override
  public int chain(int row) {
    return field.sample().points().chain(row);
  }

  @Override
  public double rowWeight(int row) {
    return field.sample().points().weight(row);
  }

  @Override
  public double[] drift(int index) {
    return field.drift(index);
  }

  @Override
  public double diffusion(int index, int row, int column) {
    return field.diffusion(index, row, column);
  }
}
