package org.riemannstein.orchestrator.flow;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.LeaveOneOut;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.expressions.Expression;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.orchestrator.run.Session;

/** The posterior that a finished run hands to its caller. */
final class FoundPosterior implements Posterior {
  private static final int MOST_DRAWS = 10_000_000;

  private final Session session;
  private final Supplier<Measure> measure;

  FoundPosterior(Session session, Supplier<Measure> measure) {
    this.session = session;
    this.measure = Suppliers.memoize(measure::get);
  }

  @Override
  public synchronized double[][] draws(int count) {
    if (count < 1 || count > MOST_DRAWS) {
      throw new InvalidInputException(
          "the count of draws must be from 1 to " + MOST_DRAWS + ", not " + count);
    }
    return measure.get().draws(count).stream()
        .map(session.manifold().coordinates()::fromPoint)
        .toArray(double[][]::new);
  }

  @Override
  public Figure mean(ToDoubleFunction<double[]> function) {
    Observable unguarded = Observables.of(place -> function.applyAsDouble(place.clone()));
    Object turn = new Object();
    return meanOf(
        places -> {
          synchronized (turn) {
            return unguarded.at(places);
          }
        });
  }

  @Override
  public Figure mean(String expression) {
    return meanOf(
        Expression.parseIntegrand(expression, session.manifold(), List.of(), session.functions())
            .observable());
  }

  @Override
  public synchronized Optional<LeaveOneOut> leaveOneOut() {
    return session
        .job()
        .model()
        .filter(model -> !model.observed().isEmpty())
        .map(
            model ->
                CrossValidation.of(
                    session.manifold(), measure.get(), model.observed(), model::logDensity));
  }

  private synchronized Figure meanOf(Observable function) {
    return measure.get().means(List.of(function)).get(0);
  }
}
