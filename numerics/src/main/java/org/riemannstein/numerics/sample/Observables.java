package org.riemannstein.numerics.sample;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;

/** Functions that are made from others. */
public final class Observables {
  private Observables() {}

  /** Returns one coordinate. */
  public static Observable coordinate(int index) {
    return of(place -> place[index]);
  }

  /** Returns a function that is safe to call from many threads. */
  public static Observable of(ToDoubleFunction<double[]> function) {
    return places -> {
      double[] values = new double[places.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = function.applyAsDouble(places.get(i));
      }
      return values;
    };
  }

  /**
   * Returns a function that is evaluated once on each list of places, for those that several others
   * share.
   */
  public static Observable remembered(Observable function) {
    Cache<List<double[]>, double[]> known =
        CacheBuilder.newBuilder().weakKeys().maximumSize(64).build();
    return places -> known.asMap().computeIfAbsent(places, function::at).clone();
  }

  /** Returns a map of a function. */
  public static Observable mapped(Observable function, DoubleUnaryOperator map) {
    return new Mapped(function, map, function.edges(), function.cost());
  }

  /** Returns a map of a function that has a step where the function passes a threshold. */
  public static Observable stepped(Observable function, double threshold, DoubleUnaryOperator map) {
    Observable edge = new Mapped(function, value -> value - threshold, List.of(), function.cost());
    List<Observable> edges = Stream.concat(Stream.of(edge), function.edges().stream()).toList();
    return new Mapped(function, map, edges, function.cost());
  }

  /** Returns an angle as it lies within half a period of a centre. */
  public static Observable unwrapped(Observable angle, double centre, double period) {
    Observable edge =
        new Mapped(
            angle,
            value -> Math.cos(Math.PI * Math.IEEEremainder(value - centre, 2 * period) / period),
            List.of(),
            angle.cost());
    return new Mapped(
        angle,
        value -> centre + Math.IEEEremainder(value - centre, period),
        Stream.concat(Stream.of(edge), angle.edges().stream()).toList(),
        angle.cost());
  }

  /** Returns the indicator that a function does not pass a threshold. */
  public static Observable atMost(Observable function, double threshold) {
    return stepped(function, threshold, value -> value <= threshold ? 1 : 0);
  }

  /** Returns ambient points in the coordinates that functions take. */
  public static List<double[]> places(Manifold manifold, List<double[]> points) {
    return points.stream().map(manifold.coordinates()::fromPoint).toList();
  }

  private record Mapped(
      Observable function, DoubleUnaryOperator map, List<Observable> edges, double cost)
      implements Observable {
    @Override
    public double[] at(List<double[]> places) {
      double[] values = function.at(places);
      for (int i = 0; i < values.length; i++) {
        values[i] = map.applyAsDouble(values[i]);
      }
      return values;
    }

    @Override
    public boolean mayHaveCusps() {
      return function.mayHaveCusps();
    }
  }

  /**
   * Returns a function that is known only at a sample's distinct points, and gives those values
   * wherever it is asked.
   */
  public static Observable known(double[] values) {
    return places -> values.clone();
  }
}
