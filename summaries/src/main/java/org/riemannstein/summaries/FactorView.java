package org.riemannstein.summaries;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Observables;

/**
 * A curved factor or a derived direction, as a function of the whole manifold's coordinates.
 *
 * @param factor its space, and its place in an ambient point
 * @param points gives its ambient point, as the symmetric copy that is nearest to the draws' centre
 * @param centring where its draws gather
 */
record FactorView(Factor factor, UnaryOperator<double[]> points, Centring centring) {
  static FactorView of(Factor factor, UnaryOperator<double[]> raw, List<double[]> places) {
    Centring centring = new Centring(factor.manifold(), places.stream().map(raw).toList());
    double[] anchor = centring.anchor();
    return new FactorView(
        factor, place -> Centring.fold(factor.manifold(), raw.apply(place), anchor), centring);
  }

  static FactorView of(Manifold whole, Factor factor, List<double[]> places) {
    int first =
        Factor.leavesOf(whole).stream()
            .filter(leaf -> leaf.offset() < factor.offset())
            .mapToInt(leaf -> leaf.manifold().coordinates().names().size())
            .sum();
    Coordinates own = factor.manifold().coordinates();
    int end = first + own.names().size();
    return of(factor, place -> own.toPoint(Arrays.copyOfRange(place, first, end)), places);
  }

  /** Returns each entry of a function of its point. They share the work on each block of places. */
  List<Observable> entries(int count, UnaryOperator<double[]> function) {
    Cache<List<double[]>, List<double[]>> known =
        CacheBuilder.newBuilder().weakKeys().maximumSize(8).build();
    return Tabulate.list(
        count,
        k ->
            places ->
                Observables.coordinate(k)
                    .at(
                        known
                            .asMap()
                            .computeIfAbsent(
                                places, key -> key.stream().map(points).map(function).toList())));
  }

  Observable distanceTo(double[] centre) {
    Angular angular = Angular.of(factor.manifold());
    return Observables.remembered(
        Observables.of(place -> angular.angle(points.apply(place), centre)));
  }
}
