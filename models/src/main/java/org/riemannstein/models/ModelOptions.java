package org.riemannstein.models;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;

/**
 * What every outside model declares.
 *
 * @param variables how many numbers a place has
 * @param timeout the longest that one call may take
 */
record ModelOptions(
    int variables,
    boolean gradient,
    List<String> outputs,
    int workers,
    Duration timeout,
    OptionalInt noiseOutput) {
  /** Each worker costs a few threads, and a batch is never larger. */
  private static final int MOST_WORKERS = 256;

  /** Three years, which still fits a count of nanoseconds. */
  private static final double LONGEST_SECONDS = 1e8;

  static final Parameter<Boolean> GRADIENT =
      Parameter.flag("gradient", "Whether the model also gives the gradient of the log density.")
          .withDefault(false);
  static final Parameter<List<String>> OUTPUTS =
      Parameter.texts(
              "outputs", "Names for the further numbers of each reply, which integrands can use.")
          .optional();
  static final Parameter<String> NOISE =
      Parameter.text(
              "noise", "The output that is the standard deviation of the log density's noise.")
          .optional();

  static final Parameter<Integer> WORKERS =
      Parameter.integer("workers", "How many calls are under way at once.")
          .atLeast(1)
          .atMost(MOST_WORKERS)
          .withDefault(1);
  static final Parameter<Double> TIMEOUT =
      Parameter.number("timeout", "The seconds after which a call counts as failed.")
          .above(0)
          .withDefault(600);

  static ModelOptions of(Arguments arguments, Manifold manifold) {
    List<String> variables = manifold.coordinates().names();
    List<String> outputs = arguments.find(OUTPUTS).orElse(List.of());
    Set<String> taken = new HashSet<>(variables);
    for (String name : outputs) {
      if (!name.matches("[\\p{L}_][\\p{L}\\d_]*")) {
        throw arguments.mistake(
            OUTPUTS, "has '" + name + "', which a formula cannot name; use letters, digits and _");
      }
      if (!taken.add(name)) {
        throw arguments.mistake(
            OUTPUTS, "has '" + name + "', which is already a variable or an output; rename it");
      }
    }
    OptionalInt noise = arguments.find(NOISE).stream().mapToInt(outputs::indexOf).findFirst();
    if (noise.orElse(0) < 0) {
      throw arguments.mistake(NOISE, "is not among the 'outputs'; add it there");
    }
    double seconds = Math.min(arguments.get(TIMEOUT), LONGEST_SECONDS);
    Duration timeout = Duration.ofMillis((long) Math.ceil(1000 * seconds));
    return new ModelOptions(
        variables.size(), arguments.get(GRADIENT), outputs, arguments.get(WORKERS), timeout, noise);
  }

  /**
   * Returns the simulator that has these options. The source says which program or server it is.
   */
  Simulator simulator(String source, String formerSource, Supplier<Caller> caller) {
    String options =
        (gradient ? " with gradient" : "") + (outputs.isEmpty() ? "" : " with outputs " + outputs);
    return new ExternalModel(
        source + options, formerSource + options, outputs, gradient, workers, noiseOutput, caller);
  }

  private record ExternalModel(
      String identity,
      String formerIdentity,
      List<String> outputs,
      boolean hasGradient,
      int workers,
      OptionalInt noiseOutput,
      Supplier<Caller> caller)
      implements Simulator {
    @Override
    public Connection start() {
      return new ConcurrentCalls(caller.get(), workers);
    }
  }

  int gradientSize() {
    return gradient ? variables : 0;
  }

  /** Returns the reply that these numbers make. Where p is 0, only the first counts. */
  Simulator.Reply reply(double logDensity, double[] slopes, double[] values) {
    if (logDensity == Double.NEGATIVE_INFINITY) {
      return new Simulator.Reply(
          logDensity, new double[gradientSize()], new double[outputs.size()], "");
    }
    if (!Double.isFinite(logDensity)) {
      return Simulator.Reply.failed(
          Double.isNaN(logDensity) ? "it answered nan" : "it answered +inf");
    }
    if (!Arrays.stream(slopes).allMatch(Double::isFinite)) {
      return Simulator.Reply.failed("its gradient was not finite");
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return Simulator.Reply.failed("one of its outputs was not finite");
    }
    return new Simulator.Reply(logDensity, slopes, values, "");
  }

  String timedOut() {
    return "it timed out after "
        + BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString()
        + " s";
  }
}
