package org.riemannstein.summaries;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.DirectionMap;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.table.AngleKind;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;
import org.riemannstein.numerics.arrays.Tabulate;

/** The summary of one curved factor or derived direction. */
final class CredibleRegion implements Summary.Region {
  /** A mean that is so much shorter than the points has no direction to speak of. */
  private static final double SHORTEST_MEAN = 0.05;

  /**
   * With more factors, each gets only its centre and its size, unless the job says how to show it.
   */
  private static final int FEW = 4;

  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "right ascension",
          "ra",
          "declination",
          "dec",
          "inclination",
          "inc",
          "latitude",
          "lat",
          "longitude",
          "lon");

  /** The angles that do not wrap round. */
  private static final Set<String> TILTS = Set.of("inclination", "plunge", "dip", "Phi", "pitch");

  private final FactorView view;
  private final double[] point;
  private final boolean isCentred;
  private final Figure radius;
  private final Optional<double[]> peak;
  private final Optional<Convention> convention;
  private final Supplier<Optional<DirectionMap>> map;
  private final Optional<Figure> volume;
  private final List<Summary.Axis> axes;
  private final Map<String, Summary.Quantity> shown = new LinkedHashMap<>();

  private CredibleRegion(
      QueryRequest request,
      String name,
      FactorView view,
      List<Figure> mean,
      Figure reach,
      int factors) {
    this.view = view;
    Measure measure = request.measure();
    Manifold space = view.factor().manifold();
    boolean isDerived = request.directions().containsKey(name);
    point = space.nearestPoint(values(mean));
    double length = Vectors.norm(values(mean));
    double centreError = Vectors.norm(mean.stream().mapToDouble(Figure::margin).toArray()) / length;
    isCentred =
        length > SHORTEST_MEAN * Vectors.norm(point)
            && centreError < 1
            && view.centring().gathersAt(point);
    // Round a mode, a shift of the centre takes in about as much as it leaves out.
    boolean isAngle = hasAngles(space);
    double shift = isAngle ? Math.min(Math.PI, centreError) : centreError * Vectors.norm(point);
    double unit = isAngle ? Math.toDegrees(1) : 1;
    radius =
        new Figure(unit * reach.value(), unit * (reach.margin() + (isCentred ? 0.3 : 1) * shift));
    peak =
        measure
            .peak()
            .filter(any -> !isDerived)
            .map(view.factor()::of)
            .map(space.coordinates()::fromPoint);
    Optional<CheapDensity> density =
        request
            .density()
            .filter(any -> !isDerived && space.has(UnitSphere.class) && space.dimension() == 2);
    Manifold whole = request.manifold();
    map =
        Suppliers.memoize(
            () -> density.flatMap(own -> SphereMarginal.of(measure, whole, view.factor(), own)));
    volume =
        volume(request, !isDerived && view.factor().size() == whole.ambientDimension(), factors);
    axes =
        isCentred && isAngle && factors <= FEW && List.of(2, 3).contains(space.dimension())
            ? PrincipalAxes.of(measure, view, point)
            : List.of();
    convention =
        request
            .convention(name, space)
            .filter(own -> own.fromCoordinates(space.coordinates().fromPoint(point)).isPresent());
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

  /** Summarises some factors together, so that they share each pass over the posterior. */
  static Map<String, CredibleRegion> of(QueryRequest request, Map<String, FactorView> named) {
    Measure measure = request.measure();
    List<FactorView> views = List.copyOf(named.values());
    Iterator<Figure> all =
        measure
            .means(
                views.stream()
                    .flatMap(view -> view.entries(view.factor().size(), point -> point).stream())
                    .toList())
            .iterator();
    List<List<Figure>> means =
        views.stream()
            .map(view -> Stream.generate(all::next).limit(view.factor().size()).toList())
            .toList();
    List<Figure> radii =
        measure.quantiles(
            Tabulate.list(
                views.size(),
                k ->
                    views
                        .get(k)
                        .distanceTo(
                            views.get(k).factor().manifold().nearestPoint(values(means.get(k))))),
            Tabulate.doubles(views.size(), k -> request.level()));
    Map<String, CredibleRegion> regions = new LinkedHashMap<>();
    for (String name : named.keySet()) {
      int k = regions.size();
      regions.put(
          name,
          new CredibleRegion(
              request, name, views.get(k), means.get(k), radii.get(k), views.size()));
    }
    regions.forEach(
        (name, region) ->
            region
                .convention
                .filter(any -> request.isShown(name) || (region.isCentred && views.size() <= FEW))
                .ifPresent(own -> region.show(request, own)));
    return regions;
  }

  private void show(QueryRequest request, Convention terms) {
    List<Column> columns = terms.columns();
    Coordinates own = factor().manifold().coordinates();
    List<Observable> cells =
        view.entries(
            columns.size(),
            at -> {
              double[] row = terms.fromCoordinates(own.fromPoint(at)).orElseThrow();
              return Tabulate.doubles(row.length, k -> columns.get(k).unit().inDegrees(row[k]));
            });
    List<QuantityFigures> figures =
        QuantityFigures.of(
            request.measure(),
            request.manifold(),
            cells,
            Lists.transform(
                columns,
                column ->
                    column.unit() == Unit.NUMBER
                            || column.kind() == AngleKind.LATITUDE
                            || TILTS.contains(column.name())
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(360)),
            request.level(),
            true);
    for (int k = 0; k < columns.size(); k++) {
      String name = SHORT_NAMES.getOrDefault(columns.get(k).name(), columns.get(k).name());
      shown.put(
          shown.containsKey(name)
                  || Collections.frequency(Lists.transform(columns, Column::name), name) > 1
              ? name + (k + 1)
              : name,
          figures.get(k));
    }
  }

  private static double[] values(List<Figure> figures) {
    return figures.stream().mapToDouble(Figure::value).toArray();
  }

  /** A factor of a product takes the marginal density's area where that is the surer. */
  private Optional<Figure> volume(QueryRequest request, boolean isWhole, int factors) {
    Manifold space = view.factor().manifold();
    int copies = space.as(Symmetry.class).map(symmetry -> symmetry.copies(point).size()).orElse(1);
    UnaryOperator<Figure> once = all -> new Figure(all.value() / copies, all.margin() / copies);
    Coordinates whole = request.manifold().coordinates();
    Supplier<Stream<Figure>> integrated =
        () ->
            factors > 2 || request.manifold().dimension() > 6
                ? Stream.empty()
                : map.get().map(own -> once.apply(own.area(request.level()))).stream();
    return (isWhole ? request.measure().smallestVolume(request.level()) : Optional.<Figure>empty())
        .map(once)
        .or(
            () ->
                Stream.concat(
                        NeighbourVolume.of(
                            request.measure(),
                            space.dimension(),
                            draw -> view.points().apply(whole.fromPoint(draw)),
                            request.level(),
                            factors)
                            .stream(),
                        integrated.get())
                    .min(Comparator.comparingDouble(Figure::margin)));
  }

  @Override
  public Factor factor() {
    return view.factor();
  }

  @Override
  public double[] centre() {
    return factor().manifold().coordinates().fromPoint(point);
  }

  @Override
  public boolean isCentred() {
    return isCentred;
  }

  @Override
  public Figure radius() {
    return radius;
  }

  @Override
  public boolean isAngular() {
    return hasAngles(factor().manifold());
  }

  @Override
  public Optional<Figure> volume() {
    return volume;
  }

  @Override
  public Optional<double[]> peak() {
    return peak;
  }

  @Override
  public Optional<Convention> convention() {
    return convention;
  }

  @Override
  public Map<String, Summary.Quantity> shown() {
    return Collections.unmodifiableMap(shown);
  }

  @Override
  public List<Summary.Axis> axes() {
    return axes;
  }

  @Override
  public Optional<double[]> pointOf(double[] draw) {
    return Optional.of(view.points().apply(draw));
  }

  @Override
  public Optional<DirectionMap> map() {
    return map.get();
  }
}
