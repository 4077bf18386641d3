package org.riemannstein.api.result;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.Spec;
import org.riemannstein.api.manifold.Coordinates;

/**
 * How the discrepancy falls as points are added. Its {@link #points} are the largest set of the
 * last repeat.
 */
public interface Study extends Outcome {
  /** Returns a curve for each kernel, in the job's order. */
  List<Curve> curves();

  /** Returns the job's integrands that are functions of a point's {@link Coordinates}, by name. */
  Map<String, ToDoubleFunction<double[]>> integrands();

  /** One kernel at every count. */
  interface Curve {
    /** Returns the kernel. */
    Spec kernel();

    /** Returns the least-squares slope of log ksd on log count. */
    double slope();

    /**
     * Returns −(α − order)/d, for a kernel of finite Sobolev order α and an operator of that order.
     */
    OptionalDouble theory();

    /** Returns a row for each count, rising. */
    List<Row> rows();
  }

  /** One kernel at one count. Its figures are means over the repeats. */
  interface Row {
    /** Returns the number of points. */
    int count();

    /** Returns the discrepancy of the estimator's weights. */
    double ksd();

    /** Returns the standard error of {@link #ksd}, where there are repeats. */
    OptionalDouble standardError();

    /**
     * Returns, on a compact manifold, the greatest distance from a place to its nearest point, as
     * far as a search finds it.
     */
    OptionalDouble fillDistance();

    /** Returns the absolute error of each integrand whose truth the job states. */
    Map<String, Double> errors();

    /** Returns the estimates of the first repeat, by integrand. */
    Map<String, Estimate> estimates();
  }
}
