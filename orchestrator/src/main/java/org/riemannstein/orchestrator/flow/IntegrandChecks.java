package org.riemannstein.orchestrator.flow;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.jobs.Integrand;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Symmetries;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Session;

/** Warns of integrands whose mean is not what their author meant. */
final class IntegrandChecks {
  private static final int MOST_POINTS = 400;
  private static final int MOST_INTEGRANDS = 100;

  private IntegrandChecks() {}

  static void apply(SampledRound round) {
    Session session = round.task();
    Manifold manifold = session.manifold();
    List<double[]> points =
        Tabulate.list(Indices.spread(round.sample().size(), MOST_POINTS), round.sample()::point);
    List<double[]> places = Observables.places(manifold, points);
    for (IntegrandValues integrand :
        Iterables.limit(round.target().integrands(), MOST_INTEGRANDS)) {
      if (integrand.isByRow()
          || !(session.job().integrands().get(integrand.name())
              instanceof Integrand.Written written)
          || !written.columns().isEmpty()) {
        continue;
      }
      Observable formula = written.expression().observable();
      double[] values = formula.at(places);
      if (differsBetweenCopies(manifold, formula, points, values)) {
        session.warn(
            WarningCode.NOT_SYMMETRIC.warning(
                "'"
                    + integrand.name()
                    + "' differs between the symmetric copies of a point, so its figures mix them;"
                    + " write it with angle or an even power, or use 'show'"));
      } else if (!session.job().periods().containsKey(integrand.name())) {
        periodAtCut(values)
            .ifPresent(
                period ->
                    session.warn(
                        WarningCode.ANGLE_AT_CUT.warning(
                            "'"
                                + integrand.name()
                                + "' seems to be an angle with mass on both sides of its cut, so"
                                + " its mean lies between them; add periodic: {"
                                + integrand.name()
                                + ": "
                                + period
                                + "}")));
      }
    }
  }

  private static boolean differsBetweenCopies(
      Manifold manifold, Observable formula, List<double[]> points, double[] values) {
    double size = Arrays.stream(values).map(Math::abs).filter(Double::isFinite).max().orElse(0);
    return new Symmetries(manifold)
        .factors().stream()
            .anyMatch(
                factor ->
                    Arrays.stream(Indices.spread(points.size(), 8))
                        .anyMatch(
                            i ->
                                Arrays.stream(
                                        formula.at(
                                            Observables.places(
                                                manifold,
                                                Symmetries.copiesIn(factor, points.get(i)))))
                                    .anyMatch(value -> Math.abs(value - values[i]) > 1e-4 * size)));
  }

  /** Such values come close to both ends of a usual period, and are rare in its middle. */
  private static OptionalDouble periodAtCut(double[] values) {
    double low = Doubles.min(values);
    double high = Doubles.max(values);
    boolean isHollow =
        Arrays.stream(values)
                .filter(value -> Math.abs(value - (low + high) / 2) < (high - low) / 4)
                .count()
            < values.length / 4;
    boolean isContinuous = Arrays.stream(values).distinct().count() > 20;
    return DoubleStream.of(2 * Math.PI, 360)
        .filter(
            period ->
                isHollow
                    && isContinuous
                    && high - low > 0.99 * period
                    && high - low <= period
                    && Math.abs(Math.IEEEremainder(low, period / 2)) < 0.01 * period)
        .findFirst();
  }
}
