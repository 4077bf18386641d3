package org.riemannstein.integrators.shared;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.points.Peak;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.ScaleGroups;

/**
 * Laplace's approximation of a density, from which a method starts.
 *
 * @param atlas its manifold's charts
 * @param peaks its modes, heaviest first
 * @param fractions each mode's fraction of the mass
 * @param known places where it has been evaluated, the modes among them
 */
public record LaplaceMixture(
    Atlas atlas, List<Peak> peaks, double[] fractions, List<Evaluation> known) {
  /** Weighs the modes of a request. */
  public static LaplaceMixture of(MethodRequest request) {
    List<Peak> peaks = request.peaks();
    ScaleGroups groups = new ScaleGroups(request.manifold());
    // A mode's volume costs the cube of the dimension, and a lone mode needs none.
    ToDoubleFunction<Peak> logMass =
        peak -> new Mode(peak.point(), peak.logDensity(), peak.axes(), groups).logMass();
    double[] logs =
        peaks.size() == 1 ? new double[1] : peaks.stream().mapToDouble(logMass).toArray();
    double[] masses = Arrays.stream(logs).map(log -> Math.exp(log - logs[0])).toArray();
    double[] fractions = Vectors.times(1 / Arrays.stream(masses).sum(), masses);
    return new LaplaceMixture(new Atlas(request.manifold()), peaks, fractions, request.known());
  }
}
