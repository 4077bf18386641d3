package org.riemannstein.manifold.euclidean.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;

/** Provides {@link Gaussian}. */
@AutoService(DensityPlugin.class)
public final class GaussianPlugin extends DensityPlugin {
  private static final Parameter<double[]> MEAN =
      Parameter.numbers("mean", "The mean; by default the origin.").optional();
  private static final Parameter<double[][]> COVARIANCE =
      Parameter.matrix("covariance", "The covariance; by default the identity.").optional();
  private static final Parameter<double[]> DEVIATION =
      Parameter.numbers(
              "deviation",
              "In place of a covariance, one standard deviation for all axes or one for each.")
          .above(0)
          .optional();

  /** Declares the plugin. */
  public GaussianPlugin() {
    super(
        "gaussian",
        "The normal density, on Euclidean space or cut to an interval or the positive numbers.",
        MEAN,
        COVARIANCE,
        DEVIATION);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return Factor.leavesOf(manifold).stream().allMatch(leaf -> leaf.manifold().has(FlatSpace.class))
        && manifold.coordinates().names().size() == manifold.dimension();
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    int size = manifold.dimension();
    double[] mean =
        arguments.find(MEAN).isPresent() ? arguments.vector(MEAN, size) : new double[size];
    if (arguments.find(COVARIANCE).isPresent()) {
      if (arguments.find(DEVIATION).isPresent()) {
        throw arguments.mistake(DEVIATION, "and 'covariance' are both given; keep one");
      }
      return new Gaussian(manifold.coordinates(), mean, root(arguments, size));
    }
    double[] given = arguments.find(DEVIATION).orElse(new double[] {1});
    double[] deviations = given.length == 1 ? given : arguments.vector(DEVIATION, size);
    double[][] root = new double[size][];
    Arrays.setAll(root, i -> new double[] {deviations[i % deviations.length]});
    return new Gaussian(manifold.coordinates(), mean, root);
  }

  private static double[][] root(Arguments arguments, int size) {
    try {
      RealMatrix lower =
          new CholeskyDecomposition(
                  MatrixUtils.createRealMatrix(arguments.matrix(COVARIANCE, size, size)), 1e-9, 0)
              .getL();
      return Gaussian.lowerRows(lower);
    } catch (MathIllegalArgumentException e) {
      throw arguments.mistake(
          COVARIANCE,
          "must be symmetric and positive definite; look for a correlation of 1 or more");
    }
  }
}
