package org.riemannstein.orchestrator.run;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.diagnosis.Invariance;
import org.riemannstein.numerics.geometry.Periodicity;

/**
 * A density that a Java caller gave in the manifold's coordinates.
 *
 * @param ambient the same density on ambient points
 * @param logs its log at a batch of places in those coordinates
 * @param spent how often it was called to check that it is periodic in every angle, and has the
 *     manifold's symmetry
 */
public record CallerDensity(Density ambient, Function<List<double[]>, double[]> logs, int spent)
    implements Density {
  /** Wraps a log density and any gradient, and calls neither. */
  public static CallerDensity of(
      Manifold manifold,
      ToDoubleFunction<double[]> log,
      @Nullable UnaryOperator<double[]> gradient) {
    return new CallerDensity(
        gradient == null
            ? Density.inCoordinates(manifold, log)
            : DifferentiableDensity.inCoordinates(manifold, log, gradient),
        places -> places.stream().map(double[]::clone).mapToDouble(log).toArray(),
        0);
  }

  /** Probes it in one batch, and returns it with those calls counted. */
  CallerDensity checked(Manifold manifold) {
    // A function that is constant passes, so this collects the places at which a sound one is
    // asked.
    Set<List<Double>> asked = new LinkedHashSet<>();
    fault(
        manifold,
        place -> {
          asked.add(Doubles.asList(place.clone()));
          return 0;
        },
        false);
    List<double[]> places = asked.stream().map(Doubles::toArray).toList();
    double[] values = places.isEmpty() ? new double[0] : logs.apply(places);
    Map<List<Double>, Double> known = new HashMap<>();
    IntStream.range(0, values.length)
        .forEach(i -> known.put(Doubles.asList(places.get(i)), values[i]));
    Optional<String> fault =
        fault(
            manifold,
            place ->
                known.computeIfAbsent(
                    Doubles.asList(place.clone()), key -> logs.apply(List.of(place))[0]),
            true);
    if (fault.isPresent()) {
      throw new InvalidInputException("the log density " + fault.get());
    }
    return new CallerDensity(ambient, logs, known.size());
  }

  private static Optional<String> fault(
      Manifold manifold, ToDoubleFunction<double[]> log, boolean withJacobian) {
    Density density =
        withJacobian
            ? Density.inCoordinates(manifold, log)
            : point -> log.applyAsDouble(manifold.coordinates().fromPoint(point));
    return Periodicity.fault(manifold, log)
        .or(() -> new Invariance(manifold, density).quickFault());
  }

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    return Density.super.as(ability).or(() -> ambient.as(ability));
  }

  @Override
  public double logDensity(double[] point) {
    return ambient.logDensity(point);
  }
}
