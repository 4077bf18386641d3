package org.riemannstein.manifold.torus.internal;

import static org.riemannstein.api.law.LawArgument.Kind.NON_NEGATIVE;
import static org.riemannstein.api.law.LawArgument.Kind.NUMBER;
import static org.riemannstein.api.law.LawArgument.Kind.POSITIVE;
import static org.riemannstein.api.law.LawArgument.Kind.POSITIVE_VECTOR;
import static org.riemannstein.api.law.LawArgument.Kind.PROBABILITY;
import static org.riemannstein.api.law.LawArgument.Kind.VECTOR;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.manifold.torus.Torus;

/** Laws of one angle or two, in radians. */
public final class AngleLaws {
  private AngleLaws() {}

  /** Provides {@code uniform_circle}. */
  @AutoService(LawPlugin.class)
  public static final class UniformCircleLaw extends LawPlugin {
    public UniformCircleLaw() {
      super("uniform_circle", "An angle with no preferred value.");
    }

    @Override
    public Law create(LawRequest request) {
      return ofAngle("-log(2 * pi)", (a, random) -> random.nextDouble(2 * Math.PI));
    }
  }

  /** Provides {@code von_mises}. */
  @AutoService(LawPlugin.class)
  public static final class VonMisesLaw extends LawPlugin {
    public VonMisesLaw() {
      super(
          "von_mises",
          "An angle, in proportion to exp(kappa * cos(x - mean)).",
          LawArgument.of("mean", NUMBER),
          LawArgument.of("kappa", NON_NEGATIVE));
    }

    @Override
    public Law create(LawRequest request) {
      return ofAngle(
              "kappa * (cos(x - mean) - 1) - "
                  + VonMises.LOG_MEAN.name()
                  + "(-2 * kappa) - log(2 * pi)",
              (a, random) -> a[0][0] + VonMises.draw(a[1][0], random))
          .withFunctions(VonMises.LOG_MEAN);
    }
  }

  /** Provides {@code wrapped_normal}. */
  @AutoService(LawPlugin.class)
  public static final class WrappedNormalLaw extends LawPlugin {
    public WrappedNormalLaw() {
      super(
          "wrapped_normal",
          "A normal number, taken as an angle.",
          LawArgument.of("mean", NUMBER),
          LawArgument.of("sd", POSITIVE));
    }

    @Override
    public Law create(
        LawRequest
            request) { // Five wraps of a narrow law, or three Fourier terms of a broad one, leave
      // under 1e-12.
      return ofAngle(
          "d = x - mean - 2 * pi * floor((x - mean) / (2 * pi) + 0.5)\n"
              + " k = [1, 2, 3]\n"
              + "narrow = log(sum(exp(-0.5 * ((d + 2 * pi * [-2, -1, 0, 1, 2]) / sd)^2))) - log(sd)"
              + " - log(2 * pi) / 2\n"
              + "broad = log1p(2 * dot(exp(-0.5 * (k * max(sd, 2))^2), cos(k * d))) - log(2 * pi)\n"
              + " if(sd < 2, narrow, broad)",
          (a, random) -> a[0][0] + a[1][0] * random.nextGaussian());
    }
  }

  /** Provides {@code wrapped_cauchy}. */
  @AutoService(LawPlugin.class)
  public static final class WrappedCauchyLaw extends LawPlugin {
    public WrappedCauchyLaw() {
      super(
          "wrapped_cauchy",
          "A Cauchy number as an angle, with rho the mean of cos(x - mean).",
          LawArgument.of("mean", NUMBER),
          LawArgument.of("rho", PROBABILITY));
    }

    @Override
    public Law create(LawRequest request) {
      return ofAngle(
          "log1m(rho) + log1p(rho) - log(2 * pi) - log((1 - rho)^2 + 4 * rho * sin((x - mean) /"
              + " 2)^2)",
          (a, random) ->
              a[0][0]
                  + 2
                      * Math.atan(
                          (1 - a[1][0]) / (1 + a[1][0]) * Math.tan(random.nextDouble(Math.PI))));
    }
  }

  /** Provides {@code von_mises_sine}. */
  @AutoService(LawPlugin.class)
  public static final class VonMisesSineLaw extends LawPlugin {
    public VonMisesSineLaw() {
      super(
          "von_mises_sine",
          "Two von Mises angles a from their means, times exp(coupling * sin a1 * sin a2).",
          LawArgument.of("mean", VECTOR),
          LawArgument.of("kappa", POSITIVE_VECTOR),
          LawArgument.of("coupling", NUMBER));
    }

    @Override
    public Law create(LawRequest request) {
      return ofPair(request, new SinePlugin(), "sin(a[1]) * sin(a[2])");
    }
  }

  /** Provides {@code von_mises_cosine}. */
  @AutoService(LawPlugin.class)
  public static final class VonMisesCosineLaw extends LawPlugin {
    public VonMisesCosineLaw() {
      super(
          "von_mises_cosine",
          "Two von Mises angles a from their means, times exp(coupling * cos(a1 - a2)).",
          LawArgument.of("mean", VECTOR),
          LawArgument.of("kappa", POSITIVE_VECTOR),
          LawArgument.of("coupling", NUMBER));
    }

    @Override
    public Law create(LawRequest request) {
      return ofPair(request, new CosinePlugin(), "(cos(a[1] - a[2]) - 1)");
    }
  }

  private static Law ofAngle(
      String logDensity, ToDoubleBiFunction<double[][], RandomGenerator> draws) {
    return Law.on(
        Torus.ofDimension(1),
        logDensity,
        (a, random) ->
            new double[] {Math.IEEEremainder(draws.applyAsDouble(a, random), 2 * Math.PI)});
  }

  private static Law ofPair(LawRequest request, CoupledPlugin model, String interaction) {
    if (request.size("mean") != 2 || request.size("kappa") != 2) {
      throw new InvalidInputException(
          "is a law of two angles; give two means and two kappas, such as [0, 1]");
    }
    Torus torus = Torus.ofDimension(2);
    BiFunction<double[], double[], CoupledVonMises> density =
        (mean, shape) ->
            new CoupledVonMises(
                torus.coordinates(),
                mean,
                Arrays.copyOf(shape, 2),
                List.of(model.pair(0, 1, shape[2])));
    NumberFunction logMass =
        NumberFunction.withGradient(
            "log_mass_" + model.name().replace('-', '_'),
            3,
            shape -> differenced(own -> density.apply(new double[2], own).logMass(), shape));
    return Law.on(
            torus,
            "a = x - mean\n dot(kappa, cos(a) - 1) + coupling * "
                + interaction
                + " - "
                + logMass.name()
                + "(kappa[1], kappa[2], coupling)",
            (a, random) ->
                torus
                    .coordinates()
                    .fromPoint(
                        density
                            .apply(a[0], new double[] {a[1][0], a[1][1], a[2][0]})
                            .drawPair(random)))
        .withFunctions(logMass);
  }

  /**
   * Returns a log mass and its central differences. It bends over no less than the root of a
   * concentration.
   */
  private static double[] differenced(ToDoubleFunction<double[]> logMass, double[] at) {
    double[] all = new double[at.length + 1];
    all[0] = logMass.applyAsDouble(at);
    for (int k = 0; k < at.length; k++) {
      double step = 1e-4 * Math.sqrt(1 + Math.abs(at[k]));
      double[] axis = Vectors.axis(at.length, k);
      all[k + 1] =
          (logMass.applyAsDouble(Vectors.plus(at, step, axis))
                  - logMass.applyAsDouble(Vectors.plus(at, -step, axis)))
              / (2 * step);
    }
    return all;
  }
}
