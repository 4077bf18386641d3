package org.riemannstein.api.estimator;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.kernel.Site;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;

/**
 * What an {@link Estimator} works on: n distinct points, numbered from 0 in order of first
 * appearance, with the operator and the integrands at them. The framework implements this, and it
 * may be read from many threads.
 */
public interface Problem {
  /** Returns the space. */
  Manifold manifold();

  /** Returns n. */
  int size();

  /**
   * Returns, for each point as it was given, repeats included, the number of its distinct point.
   */
  int[] sequence();

  /** Returns how the points arose. */
  Points.Origin origin();

  /** Returns a copy of one ambient point. */
  double[] point(int index);

  /** Returns the operator at one point. */
  Site site(int index);

  /**
   * Returns log p at each point, up to a constant, in a new array; nothing if only scores are
   * known.
   */
  default Optional<double[]> logDensities() {
    return Optional.empty();
  }

  /** Returns the points' numbers, from the centre of the density out to its tails. */
  int[] centreToTail();

  /** Returns each integrand's n values. The arrays must not be changed. */
  List<double[]> integrands();

  /** Returns the Stein kernel, for an estimator that {@linkplain Estimator#usesKernel uses one}. */
  SteinKernel steinKernel();

  /** Returns the run's threads. */
  Workers workers();

  /** Returns the linear algebra that suits this problem's size. */
  LinearAlgebra linearAlgebra();

  /** Returns the block arithmetic that suits this problem's size. */
  BlockMath blockMath();

  /**
   * Returns the number of the chain that a given point belongs to, by its place in {@link
   * #sequence}.
   */
  default int chain(int row) {
    return 0;
  }

  /**
   * Returns the weight of a given point in the plain average, up to a common factor, by its place
   * in {@link #sequence}.
   */
  default double rowWeight(int row) {
    return 1;
  }

  /** Returns the drift of {@link #site}, without the cost of its matrix. */
  default double[] drift(int index) {
    return site(index).drift();
  }

  /** Returns one entry of the diffusion of {@link #site}, without the cost of the others. */
  default double diffusion(int index, int row, int column) {
    return site(index).diffusion()[row][column];
  }
}
