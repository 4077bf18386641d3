package org.riemannstein.manifold.euclidean.internal;

import static org.riemannstein.api.law.LawArgument.Kind.NUMBER;
import static org.riemannstein.api.law.LawArgument.Kind.POSITIVE;

import com.google.auto.service.AutoService;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.plugin.LawPlugin;

/** Laws on a half-line. */
public final class PositiveLaws {
  private PositiveLaws() {}

  /** Provides {@code half_normal}. */
  @AutoService(LawPlugin.class)
  public static final class HalfNormalLaw extends LawPlugin {
    public HalfNormalLaw() {
      super(
          "half_normal", "The size of a normal number of mean 0.", LawArgument.of("sd", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "-0.5 * (x * (1 / sd))^2 - log(sd) + log(2 / pi) / 2",
              (a, random) -> a[0] * Math.abs(random.nextGaussian()))
          .between("0", "inf")
          .withTails("log(erf(x / sd / sqrt(2)))", "log(2) + log_normcdf(-x / sd)")
          .withLocation("log(sd)", "1");
    }
  }

  /** Provides {@code half_cauchy}. */
  @AutoService(LawPlugin.class)
  public static final class HalfCauchyLaw extends LawPlugin {
    public HalfCauchyLaw() {
      super(
          "half_cauchy",
          "The size of a Cauchy number of location 0.",
          LawArgument.of("scale", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "-log1p((x * (1 / scale))^2) - log(scale) + log(2 / pi)",
              (a, random) -> a[0] * Math.abs(Variates.student(1, random)))
          .between("0", "inf")
          .withTails("log(2 / pi * atan2(x, scale))", "log(2 / pi * atan2(scale, x))")
          .withLocation("log(scale)", "pi / 2");
    }
  }

  /** Provides {@code half_student_t}. */
  @AutoService(LawPlugin.class)
  public static final class HalfStudentTLaw extends LawPlugin {
    public HalfStudentTLaw() {
      super(
          "half_student_t",
          "The size of a Student's t of location 0.",
          LawArgument.of("df", POSITIVE),
          LawArgument.of("scale", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "-(df + 1) / 2 * log1p((x / scale)^2 / df) - LOG_BETA(df / 2, 0.5) - log(df / 4) / 2"
                  + " - log(scale)",
              (a, random) -> a[1] * Math.abs(Variates.student(a[0], random)))
          .between("0", "inf")
          .withTails(
              "LOG_BETA_I(0.5, df / 2, 1 / (1 + df * (scale / x)^2))",
              "LOG_BETA_I(df / 2, 0.5, 1 / (1 + (x / scale)^2 / df))")
          .withLocation("log(scale)", "1")
          .withFunctions(GammaFamily.values());
    }
  }

  /** Provides {@code exponential}. */
  @AutoService(LawPlugin.class)
  public static final class ExponentialLaw extends LawPlugin {
    public ExponentialLaw() {
      super(
          "exponential",
          "The exponential law, of mean 1 / rate.",
          LawArgument.of("rate", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers("log(rate) - rate * x", (a, random) -> random.nextExponential() / a[0])
          .between("0", "inf")
          .withTails("log(-expm1(-rate * x))", "-rate * x")
          .withLocation("-log(rate)", "1");
    }
  }

  /** Provides {@code gamma}. */
  @AutoService(LawPlugin.class)
  public static final class GammaLaw extends LawPlugin {
    public GammaLaw() {
      super(
          "gamma",
          "The gamma law, of mean shape / rate.",
          LawArgument.of("shape", POSITIVE),
          LawArgument.of("rate", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return gamma("", (a, random) -> Variates.gamma(a[0], random) / a[1]);
    }
  }

  /** Provides {@code chi_square}. */
  @AutoService(LawPlugin.class)
  public static final class ChiSquareLaw extends LawPlugin {
    public ChiSquareLaw() {
      super("chi_square", "The chi-square law.", LawArgument.of("df", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return gamma(
          "shape = df / 2\n rate = 0.5\n", (a, random) -> 2 * Variates.gamma(a[0] / 2, random));
    }
  }

  /** Provides {@code inv_gamma}. */
  @AutoService(LawPlugin.class)
  public static final class InvGammaLaw extends LawPlugin {
    public InvGammaLaw() {
      super(
          "inv_gamma",
          "The reciprocal of a gamma number.",
          LawArgument.of("shape", POSITIVE),
          LawArgument.of("scale", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "shape * log(scale) - lgamma(shape) - (shape + 1) * log(x) - scale * (1 / x)",
              (a, random) -> a[1] / Variates.gamma(a[0], random))
          .between("0", "inf")
          .withTails("LOG_GAMMA_Q(shape, scale / x)", "LOG_GAMMA_P(shape, scale / x)")
          .withLocation("log(scale) - log(shape)", "sqrt(1 + shape) / shape")
          .withFunctions(GammaFamily.values());
    }
  }

  /** Provides {@code lognormal}. */
  @AutoService(LawPlugin.class)
  public static final class LognormalLaw extends LawPlugin {
    public LognormalLaw() {
      super(
          "lognormal",
          "A number whose log is normal.",
          LawArgument.of("mean", NUMBER),
          LawArgument.of("sd", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "-0.5 * ((log(x) - mean) * (1 / sd))^2 - log(x) - log(sd) - log(2 * pi) / 2",
              (a, random) -> Math.exp(a[0] + a[1] * random.nextGaussian()))
          .between("0", "inf")
          .withTails("log_normcdf((log(x) - mean) / sd)", "log_normcdf((mean - log(x)) / sd)")
          .withLocation("mean", "sd");
    }
  }

  /** Provides {@code weibull}. */
  @AutoService(LawPlugin.class)
  public static final class WeibullLaw extends LawPlugin {
    public WeibullLaw() {
      super(
          "weibull",
          "Weibull's law.",
          LawArgument.of("shape", POSITIVE),
          LawArgument.of("scale", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "log(shape) - shape * log(scale) + xlogy(shape - 1, x) - (x / scale)^shape",
              (a, random) -> a[1] * Math.pow(random.nextExponential(), 1 / a[0]))
          .between("0", "inf")
          .withTails("log(-expm1(-((x / scale)^shape)))", "-((x / scale)^shape)")
          .withLocation("log(scale)", "1 / shape");
    }
  }

  /** Provides {@code pareto}. */
  @AutoService(LawPlugin.class)
  public static final class ParetoLaw extends LawPlugin {
    public ParetoLaw() {
      super(
          "pareto",
          "A power law above a minimum.",
          LawArgument.of("minimum", POSITIVE),
          LawArgument.of("shape", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "log(shape) - shape * (log(x) - log(minimum)) - log(x)",
              (a, random) -> a[0] * Math.exp(random.nextExponential() / a[1]))
          .between("minimum", "inf")
          .withTails("log(-expm1(shape * log(minimum / x)))", "shape * log(minimum / x)")
          .withLocation("log(minimum) - log(shape)", "1 + 1 / shape");
    }
  }

  /** Returns the gamma law, after some lines that may define its shape and rate. */
  private static Law gamma(String lines, ToDoubleBiFunction<double[], RandomGenerator> draws) {
    return Law.ofNumbers(
            lines + "shape * log(rate) - lgamma(shape) + xlogy(shape - 1, x) - rate * x", draws)
        .between("0", "inf")
        .withTails(lines + "LOG_GAMMA_P(shape, rate * x)", lines + "LOG_GAMMA_Q(shape, rate * x)")
        .withLocation(lines + "log(shape) - log(rate)", lines + "sqrt(1 + shape) / shape")
        .withFunctions(GammaFamily.values());
  }
}
