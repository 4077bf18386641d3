package org.riemannstein.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.table.AngleKind;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Tabulated;
import org.riemannstein.api.table.Unit;

/** The terms in which the user wrote points of one factor. */
final class Notation {
  /** Column names that say nothing beyond the manifold's own variables. */
  private static final Set<String> PLAIN = Set.of("coordinate", "entry", "angle");

  /** The letters for a positive and a negative angle. */
  private static final Map<AngleKind, String> SIDES =
      Map.of(AngleKind.LATITUDE, "NS", AngleKind.LONGITUDE, "EW");

  /** Data that were rounded to two decimals are still this near to their manifold. */
  private static final double ROUNDING = 0.02;

  private final Manifold manifold;
  private final List<Tabulated.Source> sources;
  private final Optional<Convention> convention;

  Notation(Outcome outcome, Manifold manifold) {
    this(
        outcome,
        manifold,
        outcome instanceof Summary summary
            ? summary.factors().values().stream()
                .filter(region -> region.factor().manifold().equals(manifold))
                .flatMap(region -> region.convention().stream())
                .findFirst()
            : Optional.empty());
  }

  Notation(Outcome outcome, Summary.Region region) {
    this(outcome, region.factor().manifold(), region.convention());
  }

  private Notation(Outcome outcome, Manifold manifold, Optional<Convention> stated) {
    this.manifold = manifold;
    sources = outcome.sources().stream().filter(this::liesOnManifold).toList();
    convention =
        stated.or(
            () ->
                sources.stream()
                    .map(Tabulated.Source::convention)
                    .filter(
                        each ->
                            each.columns().stream()
                                .noneMatch(column -> PLAIN.contains(column.name())))
                    .findFirst());
  }

  private boolean liesOnManifold(Tabulated.Source source) {
    Predicate<double[]> isNear =
        point ->
            Vectors.isFinite(point)
                && Vectors.squaredDistance(point, manifold.nearestPoint(point))
                    < ROUNDING * ROUNDING;
    return source.width() == manifold.coordinates().names().size()
        && source.sample().stream().map(manifold.coordinates()::toPoint).allMatch(isNear);
  }

  /** Returns the data rows that are points of the factor, as ambient points. */
  List<double[]> data() {
    return sources.stream()
        .flatMap(source -> source.sample().stream())
        .map(row -> manifold.nearestPoint(manifold.coordinates().toPoint(row)))
        .toList();
  }

  /** Returns whether the third axis points down, as it does for an inclination or a plunge. */
  boolean pointsDown() {
    return hasColumn("inclination") || hasColumn("plunge") || hasColumn("dip");
  }

  /** Returns whether points are places in the sky, whose maps have east on the left. */
  boolean isCelestial() {
    return hasColumn("right ascension");
  }

  boolean hasColumn(String name) {
    return convention.stream()
        .flatMap(each -> each.columns().stream())
        .anyMatch(column -> column.name().equals(name));
  }

  /** Writes out a point's coordinates, to a resolution in radians or in their own unit. */
  String describe(double[] coordinates, double resolution) {
    List<String> parts = new ArrayList<>();
    Optional<double[]> cells = convention.flatMap(each -> each.fromCoordinates(coordinates));
    if (cells.isPresent()) {
      List<Column> columns = convention.orElseThrow().columns();
      // A bearing or a star's declination is written with a sign, though it may be read with a
      // letter.
      boolean lettered = columns.stream().map(Column::kind).toList().containsAll(SIDES.keySet());
      for (int i = 0; i < columns.size(); i++) {
        String sides = lettered ? SIDES.getOrDefault(columns.get(i).kind(), "") : "";
        parts.add(cell(columns.get(i), cells.get()[i], resolution, sides));
      }
    } else {
      Coordinates own = manifold.coordinates();
      for (int i = 0; i < coordinates.length; i++) {
        Unit unit = own.isAngle(i) ? Unit.RADIANS : Unit.NUMBER;
        parts.add(cell(Column.of(own.names().get(i), unit), coordinates[i], resolution, ""));
      }
      if (manifold.has(UnitSphere.class) && coordinates.length == 2) {
        double angle = Math.atan2(coordinates[1], coordinates[0]);
        parts.add(cell(Column.of("at an angle of", Unit.RADIANS), angle, resolution, ""));
      }
    }
    return String.join(", ", parts);
  }

  private static String cell(Column column, double cell, double resolution, String sides) {
    String name = column.name();
    if (column.unit() == Unit.NUMBER) {
      return name + " " + Digits.value(cell, resolution);
    }
    double degrees = column.unit().inDegrees(cell);
    double shown = sides.isEmpty() ? degrees : Math.abs(degrees);
    String side = sides.isEmpty() ? "" : " " + sides.charAt(degrees < 0 ? 1 : 0);
    return name + " " + Digits.value(shown, Math.toDegrees(resolution)) + "°" + side;
  }

  /** Returns whether a manifold is the 2-sphere, or a part of it. */
  static boolean isGlobe(Manifold manifold) {
    return manifold.has(UnitSphere.class) && manifold.dimension() == 2;
  }

  /** Returns whether each variable of a manifold is an angle. */
  static boolean isTorus(Manifold manifold) {
    Coordinates coordinates = manifold.coordinates();
    return IntStream.range(0, coordinates.names().size()).allMatch(coordinates::isAngle);
  }

  static String percent(double probability) {
    return rounded(100 * probability, 10) + "%";
  }

  static String number(double value) {
    return Double.isFinite(value) ? rounded(value, 3) : "none";
  }

  private static String rounded(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  static String label(Spec spec) {
    return spec.toString().replace("{type: ", "").replaceAll("[}:]", "").replaceAll("\\.0\\b", "");
  }
}
