package org.riemannstein.manifold.euclidean.internal;

import static org.riemannstein.api.law.LawArgument.Kind.COUNT;
import static org.riemannstein.api.law.LawArgument.Kind.NON_NEGATIVE;
import static org.riemannstein.api.law.LawArgument.Kind.NUMBER;
import static org.riemannstein.api.law.LawArgument.Kind.POSITIVE;
import static org.riemannstein.api.law.LawArgument.Kind.PROBABILITY;
import static org.riemannstein.api.law.LawArgument.Kind.SHARES;
import static org.riemannstein.api.law.LawArgument.Kind.VECTOR;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.plugin.LawPlugin;

/** Laws of whole numbers. */
public final class CountLaws {
  private static final String LOG_CHOOSE = "(-LOG_BETA(x + 1, size - x + 1) - log(size + 1))";

  private CountLaws() {}

  /** Provides {@code bernoulli}. */
  @AutoService(LawPlugin.class)
  public static final class BernoulliLaw extends LawPlugin {
    public BernoulliLaw() {
      super("bernoulli", "1 with probability p, or else 0.", LawArgument.of("p", PROBABILITY));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofCounts(
              "xlogy(x, p) + xlog1my(1 - x, p)", (a, random) -> random.nextDouble() < a[0] ? 1 : 0)
          .between("0", "1");
    }
  }

  /** Provides {@code bernoulli_logit}. */
  @AutoService(LawPlugin.class)
  public static final class BernoulliLogitLaw extends LawPlugin {
    public BernoulliLogitLaw() {
      super(
          "bernoulli_logit",
          "bernoulli, by the log of its odds.",
          LawArgument.of("log_odds", NUMBER));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofCounts(
              "log(inv_logit((2 * x - 1) * log_odds))",
              (a, random) -> random.nextDouble() < Variates.invLogit(a[0]) ? 1 : 0)
          .between("0", "1");
    }
  }

  /** Provides {@code binomial}. */
  @AutoService(LawPlugin.class)
  public static final class BinomialLaw extends LawPlugin {
    public BinomialLaw() {
      super(
          "binomial",
          "The successes in so many trials.",
          LawArgument.of("size", COUNT),
          LawArgument.of("p", PROBABILITY));
    }

    @Override
    public Law create(LawRequest request) {
      return binomial("", (a, random) -> Variates.binomial(a[0], a[1], random));
    }
  }

  /** Provides {@code binomial_logit}. */
  @AutoService(LawPlugin.class)
  public static final class BinomialLogitLaw extends LawPlugin {
    public BinomialLogitLaw() {
      super(
          "binomial_logit",
          "binomial, by the log of its odds.",
          LawArgument.of("size", COUNT),
          LawArgument.of("log_odds", NUMBER));
    }

    @Override
    public Law create(LawRequest request) {
      return binomial(
          "p = inv_logit(log_odds)\n",
          (a, random) -> Variates.binomial(a[0], Variates.invLogit(a[1]), random));
    }
  }

  /** Provides {@code beta_binomial}. */
  @AutoService(LawPlugin.class)
  public static final class BetaBinomialLaw extends LawPlugin {
    public BetaBinomialLaw() {
      super(
          "beta_binomial",
          "binomial, with p from beta(a, b).",
          LawArgument.of("size", COUNT),
          LawArgument.of("a", POSITIVE),
          LawArgument.of("b", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofCounts(
              "LOG_BETA(x + a, size - x + b) - LOG_BETA(a, b) + " + LOG_CHOOSE,
              (a, random) -> Variates.binomial(a[0], Variates.beta(a[1], a[2], random), random))
          .between("0", "size")
          .withFunctions(GammaFamily.values());
    }
  }

  /** Provides {@code poisson}. */
  @AutoService(LawPlugin.class)
  public static final class PoissonLaw extends LawPlugin {
    public PoissonLaw() {
      super("poisson", "Poisson's law.", LawArgument.of("rate", NON_NEGATIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return poisson(
          "xlogy(x, rate) - rate", "rate", (a, random) -> Variates.poisson(a[0], random));
    }
  }

  /** Provides {@code poisson_log}. */
  @AutoService(LawPlugin.class)
  public static final class PoissonLogLaw extends LawPlugin {
    public PoissonLogLaw() {
      super("poisson_log", "poisson, by the log of its rate.", LawArgument.of("log_rate", NUMBER));
    }

    @Override
    public Law create(LawRequest request) {
      return poisson(
          "x * log_rate - exp(log_rate)",
          "exp(log_rate)",
          (a, random) -> Variates.poisson(Math.exp(a[0]), random));
    }
  }

  /** Provides {@code neg_binomial}. */
  @AutoService(LawPlugin.class)
  public static final class NegBinomialLaw extends LawPlugin {
    public NegBinomialLaw() {
      super(
          "neg_binomial",
          "poisson, with its rate from gamma(shape, rate).",
          LawArgument.of("shape", POSITIVE),
          LawArgument.of("rate", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return negativeBinomial(
          "-log(rate)",
          (a, random) -> Variates.poisson(Variates.gamma(a[0], random) / a[1], random));
    }
  }

  /** Provides {@code neg_binomial_2}. */
  @AutoService(LawPlugin.class)
  public static final class NegBinomial2Law extends LawPlugin {
    public NegBinomial2Law() {
      super(
          "neg_binomial_2",
          "A count of variance mean + mean^2 / shape.",
          LawArgument.of("mean", POSITIVE),
          LawArgument.of("shape", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return negativeBinomial(
          "log(mean) - log(shape)",
          (a, random) -> Variates.poisson(a[0] * Variates.gamma(a[1], random) / a[1], random));
    }
  }

  /** Provides {@code neg_binomial_2_log}. */
  @AutoService(LawPlugin.class)
  public static final class NegBinomial2LogLaw extends LawPlugin {
    public NegBinomial2LogLaw() {
      super(
          "neg_binomial_2_log",
          "neg_binomial_2, by the log of its mean.",
          LawArgument.of("log_mean", NUMBER),
          LawArgument.of("shape", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return negativeBinomial(
          "log_mean - log(shape)",
          (a, random) ->
              Variates.poisson(Math.exp(a[0]) * Variates.gamma(a[1], random) / a[1], random));
    }
  }

  /** Provides {@code categorical}. */
  @AutoService(LawPlugin.class)
  public static final class CategoricalLaw extends LawPlugin {
    public CategoricalLaw() {
      super(
          "categorical",
          "One of 1, 2, ..., each with its probability.",
          LawArgument.of("p", SHARES));
    }

    @Override
    public Law create(LawRequest request) {
      int size = request.size("p");
      return Law.ofCounts(
              "sum(xlogy(x == " + VectorLaws.upTo(size) + ", p))",
              (a, random) -> Variates.category(Arrays.stream(a).map(Math::log).toArray(), random))
          .between("1", String.valueOf(size));
    }
  }

  /** Provides {@code categorical_logit}. */
  @AutoService(LawPlugin.class)
  public static final class CategoricalLogitLaw extends LawPlugin {
    public CategoricalLogitLaw() {
      super(
          "categorical_logit",
          "categorical, by the logs of weights of any sum.",
          LawArgument.of("log_weights", VECTOR));
    }

    @Override
    public Law create(LawRequest request) {
      int size = request.size("log_weights");
      return Law.ofCounts(
              "dot(x == " + VectorLaws.upTo(size) + ", log_weights) - log(sum(exp(log_weights)))",
              Variates::category)
          .between("1", String.valueOf(size));
    }
  }

  private static Law binomial(String lines, ToDoubleBiFunction<double[], RandomGenerator> draws) {
    return Law.ofCounts(lines + "xlogy(x, p) + xlog1my(size - x, p) + " + LOG_CHOOSE, draws)
        .between("0", "size")
        .withTails(
            lines + "LOG_BETA_I(size - x, x + 1, 1 - p)", lines + "LOG_BETA_I(x + 1, size - x, p)")
        .withFunctions(GammaFamily.values());
  }

  private static Law poisson(
      String kernel, String rate, ToDoubleBiFunction<double[], RandomGenerator> draws) {
    return Law.ofCounts(kernel + " - lgamma(x + 1)", draws)
        .withTails("LOG_GAMMA_Q(x + 1, " + rate + ")", "LOG_GAMMA_P(x + 1, " + rate + ")")
        .withFunctions(GammaFamily.values());
  }

  /**
   * Takes the log of the mean over the shape. The beta function keeps its digits at a large shape,
   * where two lgammas would not.
   */
  private static Law negativeBinomial(
      String logOdds, ToDoubleBiFunction<double[], RandomGenerator> draws) {
    String p = "p = inv_logit(" + logOdds + ")\n";
    return Law.ofCounts(
            p + "x * log(p) + shape * log1m(p) - LOG_BETA(x + 1, shape) - log(x + shape)", draws)
        .withTails(p + "LOG_BETA_I(shape, x + 1, 1 - p)", p + "LOG_BETA_I(x + 1, shape, p)")
        .withFunctions(GammaFamily.values());
  }
}
