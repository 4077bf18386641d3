package org.riemannstein.jobs;

import java.util.List;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.SamplerPlugin;

/** The keys at the top of a job. */
final class JobKeys {
  static final Parameter<Double> TOLERANCE =
      Parameter.number("tolerance", "Add points until every margin is below this.")
          .above(0)
          .optional();

  static final Parameter<Integer> LIMIT =
      Parameter.integer("limit", "The most points that a tolerance may ask for.")
          .atLeast(1)
          .atMost(SamplerPlugin.COUNT.maximum())
          .withDefault(8000);

  static final Parameter<Double> SECONDS =
      Parameter.number("seconds", "Stop refining the method nuts after this time.")
          .above(0)
          .optional();

  static final Parameter<Integer> BUDGET =
      Parameter.integer(
              "budget",
              "The most evaluations of the density. A value with its gradient counts once.")
          .atLeast(0)
          .optional();

  static final Parameter<Boolean> RECHECK =
      Parameter.flag(
              "recheck", "Repeat one of a journal's calls, and refuse the journal if it differs.")
          .optional();

  static final Parameter<Boolean> RETRY =
      Parameter.flag("retry", "Make a journal's failed calls again.").optional();

  static final List<String> ALL =
      List.of(
          StatedModel.KEY,
          DataReader.KEY,
          JobGroups.BY.name(),
          "manifold",
          "density",
          "points",
          "kernel",
          "estimator",
          "method",
          "emulator",
          "integrands",
          "seed",
          "tolerance",
          "limit",
          "budget",
          "seconds",
          "recheck",
          "retry",
          "show",
          "places",
          EvaluationsReader.KEY,
          "choices",
          PeriodicNames.KEY.name(),
          "study");

  private JobKeys() {}
}
