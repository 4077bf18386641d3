package org.riemannstein.orchestrator.stage;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.riemannstein.api.density.Model;
import org.riemannstein.core.emulation.Emulator;
import org.riemannstein.core.emulation.ModelError;
import org.riemannstein.core.emulation.Oracle;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Session;

/**
 * Joins an emulator to a run: it makes the model, gives integrands its outputs, and adds its error
 * to their margins.
 */
final class Emulation {
  /**
   * The engine is that of so many points, whatever the budget, so that a resumed run has the same
   * digits.
   */
  private static final int ENGINE_POINTS = 1000;

  private Emulation() {}

  static Model open(Session session, Oracle oracle) {
    Engine engine = session.engine(ENGINE_POINTS);
    Emulator.Aim aim =
        new Emulator.Aim(
            session.evaluators().stream()
                .flatMap(integrand -> integrand.formula().stream())
                .toList(),
            session.job().goal().tolerance(),
            session.seed());
    Emulator emulator =
        session.timed("emulation", () -> Emulator.of(session.manifold(), oracle, aim, engine));
    for (IntegrandValues integrand : session.evaluators()) {
      if (!integrand.columns().isEmpty() && session.outputs().containsAll(integrand.columns())) {
        integrand.useOutputs(
            integrand.columns().stream()
                .map(name -> emulator.output(session.outputs().indexOf(name)))
                .toList());
      }
    }
    session.emulatedBy(emulator);
    return emulator;
  }

  /**
   * Returns what the models of the density and of its outputs add to the margin of an integrand
   * that is a formula.
   */
  static double error(
      Session session, Emulator emulator, ModelError error, IntegrandValues integrand) {
    double sum = error.of(integrand.formula().orElseThrow());
    List<String> used = integrand.outputs();
    for (int k = 0; k < used.size(); k++) {
      int own = k;
      sum +=
          emulator.outputError(
              session.outputs().indexOf(used.get(k)),
              error,
              (place, shift) -> integrand.withOutputShifted(place, own, shift));
    }
    return sum;
  }

  /** Returns answers whose margins include the emulator's own error. */
  static RoundAnswers widened(
      RoundAnswers answers, Target target, Emulator emulator, List<double[]> values) {
    Session session = target.session();
    ModelError error = emulator.error(target.integrator());
    List<Answer> wider = new ArrayList<>();
    for (IntegrandValues integrand : session.evaluators()) {
      double spread = Stats.of(values.get(wider.size())).populationStandardDeviation();
      wider.add(
          answers
              .get(integrand.name())
              .widened(
                  integrand.formula().isPresent()
                      ? error(session, emulator, error, integrand)
                      : error.relative() * spread));
    }
    return RoundAnswers.of(
        session.integrands(),
        wider,
        Stream.concat(error.warnings().stream(), answers.warnings().stream()).toList());
  }
}
