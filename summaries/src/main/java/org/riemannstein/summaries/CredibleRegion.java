package org.riemannstein.summaries;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.sample.Observables;

/**
 * The summary of one curved factor.
 *
 * @param factor the factor
 * @param point its centre, as an ambient point
 * @param isCentred whether the mass gathers there
 * @param radius the credible radius
 * @param volume the volume of the smallest credible region
 * @param peak the most probable place
 */
record CredibleRegion(
    Factor factor,
    double[] point,
    boolean isCentred,
    Figure radius,
    Optional<Figure> volume,
    Optional<double[]> peak)
    implements Summary.Region {
  private static final int DRAWS = 2000;

  /** A mean that is so much shorter than the points has no direction to speak of. */
  private static final double SHORTEST_MEAN = 0.05;

  @Override
  public double[] centre() {
    return factor.manifold().coordinates().fromPoint(point);
  }

  @Override
  public boolean isAngular() {
    return hasAngles(factor.manifold());
  }

  private static boolean hasAngles(Manifold manifold) {
    return Factor.leavesOf(manifold).stream()
        .map(Factor::manifold)
        .allMatch(
            leaf ->
                leaf.has(Angular.class)
                    || leaf.has(UnitSphere.class)
                    || leaf.has(MatrixSpace.class));
  }

  /** Returns the curved factors by name: a whole torus as well as its angles. */
  static Map<String, Factor> curvedFactors(Manifold manifold) {
    Map<String, Factor> found = new LinkedHashMap<>();
    collect("", new Factor(manifold, 0), found);
    return found;
  }

  private static void collect(String name, Factor factor, Map<String, Factor> found) {
    Manifold own = factor.manifold();
    Optional<ProductSpace> product = own.as(ProductSpace.class);
    boolean isTorus =
        IntStream.range(0, own.coordinates().names().size()).allMatch(own.coordinates()::isAngle);
    if (isTorus || (product.isEmpty() && !own.has(FlatSpace.class))) {
      found.put(name.isEmpty() ? "x" : name, factor);
    }
    if (product.isPresent() && !(isTorus && own.dimension() == 1)) {
      product
          .get()
          .factors()
          .forEach(
              (part, inner) ->
                  collect(
                      name.isEmpty() ? part : name + "." + part,
                      new Factor(inner.manifold(), factor.offset() + inner.offset()),
                      found));
    }
  }

  /** Summarises some curved factors of a manifold. */
  static List<CredibleRegion> of(
      Measure measure, Manifold manifold, List<Factor> factors, double level) {
    if (factors.isEmpty()) {
      return List.of();
    }
    List<double[]> draws = measure.draws(DRAWS);
    List<Part> parts = factors.stream().map(factor -> Part.of(manifold, factor, draws)).toList();
    Iterator<Figure> means = measure.means(parts.stream().flatMap(Part::axes).toList()).iterator();
    List<Figure[]> byPart =
        parts.stream()
            .map(
                part ->
                    Stream.generate(means::next).limit(part.factor().size()).toArray(Figure[]::new))
            .toList();
    List<double[]> centres =
        IntStream.range(0, parts.size())
            .mapToObj(k -> factors.get(k).manifold().nearestPoint(values(byPart.get(k))))
            .toList();
    List<Figure> radii =
        measure.quantiles(
            IntStream.range(0, parts.size())
                .mapToObj(k -> parts.get(k).distanceTo(centres.get(k)))
                .toList(),
            DoubleStream.generate(() -> level).limit(parts.size()).toArray());
    return IntStream.range(0, parts.size())
        .mapToObj(
            k -> {
              Part part = parts.get(k);
              double[] centre = centres.get(k);
              double length = Vectors.norm(values(byPart.get(k)));
              double centreError =
                  Vectors.norm(Arrays.stream(byPart.get(k)).mapToDouble(Figure::margin).toArray())
                      / length;
              boolean isCentred =
                  length > SHORTEST_MEAN * Vectors.norm(centre)
                      && centreError < 1
                      && part.centring().gathersAt(centre);
              // Round a mode, a shift of the centre takes in about as much as it leaves out.
              boolean isAngle = hasAngles(part.factor().manifold());
              double shift =
                  isAngle ? Math.min(Math.PI, centreError) : centreError * Vectors.norm(centre);
              double margin = radii.get(k).margin() + (isCentred ? 0.3 : 1) * shift;
              double unit = isAngle ? Math.toDegrees(1) : 1;
              return new CredibleRegion(
                  part.factor(),
                  centre,
                  isCentred,
                  new Figure(unit * radii.get(k).value(), unit * margin),
                  part.volume(measure, manifold, centre, level, parts.size()),
                  measure
                      .peak()
                      .map(part.factor()::of)
                      .map(part.factor().manifold().coordinates()::fromPoint));
            })
        .toList();
  }

  private static double[] values(Figure[] figures) {
    return Arrays.stream(figures).mapToDouble(Figure::value).toArray();
  }

  /**
   * A factor, where its coordinates begin among the whole's, and the point round which its copies
   * are folded.
   */
  private record Part(Factor factor, int first, Centring centring, double[] anchor) {
    static Part of(Manifold whole, Factor factor, List<double[]> draws) {
      int first =
          Factor.leavesOf(whole).stream()
              .filter(leaf -> leaf.offset() < factor.offset())
              .mapToInt(leaf -> leaf.manifold().coordinates().names().size())
              .sum();
      Centring centring = new Centring(factor.manifold(), draws.stream().map(factor::of).toList());
      return new Part(factor, first, centring, centring.anchor());
    }

    double[] fold(double[] point) {
      return Centring.fold(factor.manifold(), point, anchor);
    }

    private UnaryOperator<double[]> points() {
      Coordinates own = factor.manifold().coordinates();
      int end = first + own.names().size();
      return place -> own.toPoint(Arrays.copyOfRange(place, first, end));
    }

    Stream<Observable> axes() {
      UnaryOperator<double[]> points = points();
      Cache<List<double[]>, List<double[]>> folded =
          CacheBuilder.newBuilder().weakKeys().maximumSize(8).build();
      return IntStream.range(0, factor.size())
          .mapToObj(
              axis ->
                  places ->
                      Observables.coordinate(axis)
                          .at(
                              folded
                                  .asMap()
                                  .computeIfAbsent(
                                      places,
                                      key -> key.stream().map(points).map(this::fold).toList())));
    }

    Observable distanceTo(double[] centre) {
      UnaryOperator<double[]> points = points();
      Angular angular = Angular.of(factor.manifold());
      return Observables.remembered(
          Observables.of(place -> angular.angle(points.apply(place), centre)));
    }

    Optional<Figure> volume(
        Measure measure, Manifold whole, double[] centre, double level, int factors) {
      int copies =
          factor
              .manifold()
              .as(Symmetry.class)
              .map(symmetry -> symmetry.copies(centre).size())
              .orElse(1);
      return (factor.size() == whole.ambientDimension()
              ? measure.smallestVolume(level)
              : Optional.<Figure>empty())
          .map(all -> new Figure(all.value() / copies, all.margin() / copies))
          .or(
              () ->
                  NeighbourVolume.of(
                      measure,
                      factor.manifold().dimension(),
                      draw -> fold(factor.of(draw)),
                      level,
                      factors));
    }
  }
}
