package org.riemannstein.manifold.sphere.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.plugin.LawPlugin;

/**
 * Normal coefficients of spread k⁻ˢ, given that their squares sum to 1: a Bingham law on the
 * Hilbert sphere.
 */
@AutoService(LawPlugin.class)
public final class HilbertSphereLaw extends LawPlugin {
  /** With no stated terms, those left out have at most this prior variance in all. */
  private static final double LEFT_OUT = 1e-6;

  private static final int LEAST_TERMS = 24;
  private static final int MOST_CHOSEN = 600;
  private static final int MOST_TERMS = 4000;

  /** Declares it. */
  public HilbertSphereLaw() {
    super(
        "hilbert_sphere",
        "A function of norm 1 on [0, 1], whose cosine terms shrink as their number to the power"
            + " -s.",
        LawArgument.of("s", LawArgument.Kind.POSITIVE),
        LawArgument.of("terms", LawArgument.Kind.SIZE).optional());
  }

  @Override
  public Law create(LawRequest request) {
    double power =
        2
            * request
                .fixed("s")
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "needs one fixed number for s; compare several with rstein compare"));
    int stated = request.size("terms");
    if (stated == 0 ? power <= 1 || power > 16 : stated < 3 || stated > MOST_TERMS || power > 16) {
      throw new InvalidInputException(
          "needs s up to 8, and from 3 to "
              + MOST_TERMS
              + " terms, which may be left out if s is above 0.5");
    }
    int terms =
        stated > 0
            ? stated
            : (int)
                Math.max(
                    LEAST_TERMS,
                    Math.min(MOST_CHOSEN, Math.pow(LEFT_OUT * (power - 1), 1 / (1 - power))));
    double[] precisions =
        IntStream.rangeClosed(1, terms).mapToDouble(k -> Math.pow(k, power)).toArray();
    double tilt = saddlePoint(precisions);
    double[] spreads = Arrays.stream(precisions).map(own -> 1 / Math.sqrt(own + tilt)).toArray();
    HilbertSphere space =
        new HilbertSphere(spreads, stated > 0 ? 0 : 1 / (Math.pow(2, power - 1) - 1));
    // On the sphere, a constant added to every precision changes only the normaliser.
    String formula =
        "-dot("
            + Arrays.toString(Arrays.stream(precisions).map(own -> own + tilt).toArray())
            + ", x^2) / 2 + "
            + (space.logUnit() - logMass(spreads));
    return Law.on(space, formula, (arguments, random) -> draw(spreads, random));
  }

  /** Returns what must be added to the precisions for the variances to sum to 1, by bisection. */
  private static double saddlePoint(double[] precisions) {
    double low = -precisions[0];
    double high = precisions.length;
    for (int turn = 0; turn < 70; turn++) {
      double middle = (low + high) / 2;
      boolean isWide = Arrays.stream(precisions).map(own -> 1 / (own + middle)).sum() > 1;
      low = isWide ? middle : low;
      high = isWide ? high : middle;
    }
    return high;
  }

  /**
   * The integral over the sphere is twice the density of the squared norm at 1, times the normal
   * law's own. That density is an inverse Laplace transform, taken along a parabola round the
   * transform's branch points (Weideman and Trefethen, 2007).
   */
  private static double logMass(double[] spreads) {
    double step = 0.02;
    double sum = 0;
    for (int node = 0; node < 4000; node++) {
      double u = (node + 0.5) * step;
      double real = -0.02 * u * u;
      double size = real;
      double phase = u;
      for (double spread : spreads) {
        double twice = 2 * spread * spread;
        size -= Math.log(Math.hypot(1 + twice * real, twice * u)) / 2;
        phase -= Math.atan2(twice * u, 1 + twice * real) / 2;
      }
      sum += Math.exp(size) * (Math.cos(phase) - 0.04 * u * Math.sin(phase));
      if (size < -36) {
        break;
      }
    }
    return Math.log(2 * sum * step / Math.PI)
        + Arrays.stream(spreads).map(spread -> Math.log(Math.sqrt(2 * Math.PI) * spread)).sum();
  }

  /** Rejection from the angular Gaussian law, as by Kent, Ganeiber and Mardia (2018). */
  private static double[] draw(double[] spreads, RandomGenerator random) {
    int terms = spreads.length;
    while (true) {
      double[] normal = Vectors.gaussian(terms, random);
      double[] series = Vectors.times(spreads, normal);
      double ratio = Vectors.dot(normal, normal) / Vectors.dot(series, series) / terms;
      if (terms * (ratio - 1 - Math.log(ratio)) / 2 <= random.nextExponential()) {
        return Vectors.unit(series);
      }
    }
  }
}
