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

/** Laws on the whole line, and between two bounds. */
public final class RealLaws {
  private RealLaws() {}

  /** Provides {@code normal}. */
  @AutoService(LawPlugin.class)
  public static final class NormalLaw extends LawPlugin {
    public NormalLaw() {
      super(
          "normal",
          "The normal law.",
          LawArgument.of("mean", NUMBER),
          LawArgument.of("sd", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "-0.5 * ((x - mean) * (1 / sd))^2 - log(sd) - log(2 * pi) / 2",
              (a, random) -> a[0] + a[1] * random.nextGaussian())
          .withTails("log_normcdf((x - mean) / sd)", "log_normcdf((mean - x) / sd)")
          .withLocation("mean", "sd");
    }
  }

  /** Provides {@code student_t}. */
  @AutoService(LawPlugin.class)
  public static final class StudentTLaw extends LawPlugin {
    public StudentTLaw() {
      super(
          "student_t",
          "Student's t.",
          LawArgument.of("df", POSITIVE),
          LawArgument.of("location", NUMBER),
          LawArgument.of("scale", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return symmetric(
              "-(df + 1) / 2 * log1p(z^2 / df) - LOG_BETA(df / 2, 0.5) - log(df) / 2",
              "t = LOG_BETA_I(df / 2, 0.5, 1 / (1 + z^2 / df)) - log(2)\n"
                  + " if(abs(z) < 1e-6, z * 2 * exp(-LOG_BETA(df / 2, 0.5)) / sqrt(df) - log(2),"
                  + " if(z < 0, t, log1m(exp(t))))",
              (a, random) -> a[1] + a[2] * Variates.student(a[0], random))
          .withFunctions(GammaFamily.values());
    }
  }

  /** Provides {@code cauchy}. */
  @AutoService(LawPlugin.class)
  public static final class CauchyLaw extends LawPlugin {
    public CauchyLaw() {
      super(
          "cauchy",
          "The Cauchy law.",
          LawArgument.of("location", NUMBER),
          LawArgument.of("scale", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return symmetric(
          "-log1p(z^2) - log(pi)",
          "log(atan2(1, -z) / pi)",
          (a, random) -> a[0] + a[1] * Variates.student(1, random));
    }
  }

  /** Provides {@code logistic}. */
  @AutoService(LawPlugin.class)
  public static final class LogisticLaw extends LawPlugin {
    public LogisticLaw() {
      super(
          "logistic",
          "The logistic law.",
          LawArgument.of("location", NUMBER),
          LawArgument.of("scale", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return symmetric(
          "log(inv_logit(z)) + log1m(inv_logit(z))",
          "log(inv_logit(z))",
          (a, random) -> a[0] + a[1] * Variates.logitBeta(1, 1, random));
    }
  }

  /** Provides {@code double_exponential}. */
  @AutoService(LawPlugin.class)
  public static final class DoubleExponentialLaw extends LawPlugin {
    public DoubleExponentialLaw() {
      super(
          "double_exponential",
          "Laplace's law.",
          LawArgument.of("location", NUMBER),
          LawArgument.of("scale", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return symmetric(
          "-abs(z) - log(2)",
          "if(z < 0, z - log(2), log1m(exp(-z) / 2))",
          (a, random) -> a[0] + a[1] * (random.nextBoolean() ? 1 : -1) * random.nextExponential());
    }
  }

  /** Provides {@code uniform}. */
  @AutoService(LawPlugin.class)
  public static final class UniformLaw extends LawPlugin {
    public UniformLaw() {
      super(
          "uniform",
          "Flat between two bounds.",
          LawArgument.of("lower", NUMBER),
          LawArgument.of("upper", NUMBER));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "-log(upper - lower)", (a, random) -> a[0] + (a[1] - a[0]) * random.nextDouble())
          .between("lower", "upper")
          .withTails("log((x - lower) / (upper - lower))", "log((upper - x) / (upper - lower))")
          .withLocation("0", "pi / sqrt(3)");
    }
  }

  /** Provides {@code beta}. */
  @AutoService(LawPlugin.class)
  public static final class BetaLaw extends LawPlugin {
    public BetaLaw() {
      super(
          "beta",
          "The beta law, from 0 to 1.",
          LawArgument.of("a", POSITIVE),
          LawArgument.of("b", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.ofNumbers(
              "xlogy(a - 1, x) + xlog1my(b - 1, x) - LOG_BETA(a, b)",
              (a, random) -> Variates.beta(a[0], a[1], random))
          .between("0", "1")
          .withTails("LOG_BETA_I(a, b, x)", "LOG_BETA_I(b, a, 1 - x)")
          .withLocation("log(a) - log(b)", "sqrt((1 + a) / a^2 + (1 + b) / b^2)")
          .withFunctions(GammaFamily.values());
    }
  }

  /**
   * Returns a law that is symmetric about its location, from the log density and the log lower tail
   * of the standardised z.
   */
  private static Law symmetric(
      String logDensity, String logCdf, ToDoubleBiFunction<double[], RandomGenerator> draws) {
    String z = "z = (x - location) * (1 / scale)\n";
    return Law.ofNumbers(z + logDensity + " - log(scale)", draws)
        .withTails(z + logCdf, "z = (location - x) / scale\n" + logCdf)
        .withLocation("location", "scale");
  }
}
