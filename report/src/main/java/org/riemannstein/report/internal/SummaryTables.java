package org.riemannstein.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;

/** A summary as sentences and tables, which the command and the page both show. */
public final class SummaryTables {
  private static final int TABLE_DIGITS = 6;
  private static final int SENTENCE_DIGITS = 3;

  /**
   * In radians or a variable's own unit: a peak has no margin, and is only there to be recognised.
   */
  private static final double MODE_RESOLUTION = 2e-3;

  private final Summary summary;
  private final String percent;

  /** Takes the summary to show. */
  public SummaryTables(Summary summary) {
    this.summary = summary;
    percent = percent(summary.level());
  }

  static String percent(double probability) {
    return BigDecimal.valueOf(100 * probability)
            .round(new MathContext(10))
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  /** Returns a sentence for each curved factor, cut into clauses. */
  public List<List<String>> sentences() {
    return summary.factors().entrySet().stream()
        .map(entry -> sentence(entry.getKey(), entry.getValue()))
        .toList();
  }

  private List<String> sentence(String name, Summary.Region region) {
    List<String> clauses = new ArrayList<>();
    Figure radius = region.radius();
    if (region.isCentred()) {
      // The centre has no margin of its own, so it gets the radius's decimals, or whole degrees.
      double resolution =
          Math.max(
              unit(radius.value(), SENTENCE_DIGITS),
              Double.isFinite(radius.margin()) ? radius.margin() : 0);
      clauses.add(
          name
              + ": "
              + new Notation(summary, region.factor().manifold())
                  .describe(region.centre(), Math.toRadians(Math.min(1, 1.5 * resolution))));
      clauses.add("within " + brief(radius) + "° of there with probability " + percent);
    } else {
      clauses.add(
          name
              + ": no centre describes it, since the mass is spread out, on a ring or in separate"
              + " places");
    }
    volume(region)
        .ifPresent(
            volume ->
                clauses.add(
                    "smallest "
                        + (region.isCentred() ? "" : percent + " ")
                        + "region "
                        + (volumeUnit(region).isEmpty()
                            ? "of volume " + brief(volume)
                            : brief(volume) + " " + volumeUnit(region))));
    return clauses;
  }

  private static String volumeUnit(Summary.Region region) {
    Manifold manifold = region.factor().manifold();
    if (manifold.dimension() > 2
        || !(manifold.has(UnitSphere.class) || Notation.isTorus(manifold))) {
      return "";
    }
    return manifold.dimension() == 1 ? "degrees" : "square degrees";
  }

  private static Optional<Figure> volume(Summary.Region region) {
    double scale =
        volumeUnit(region).isEmpty()
            ? 1
            : Math.pow(Math.toDegrees(1), region.factor().manifold().dimension());
    return region
        .volume()
        .map(volume -> new Figure(scale * volume.value(), scale * volume.margin()));
  }

  /** Returns the tables that have any rows: regions, quantities, modes and evidence. */
  public List<Tables.Table> tables() {
    return Stream.of(regions(), quantities(), modes(), evidence())
        .filter(table -> table.rows().size() > 1)
        .toList();
  }

  private Tables.Table regions() {
    List<List<String>> rows = new ArrayList<>();
    summary
        .factors()
        .forEach(
            (name, region) -> {
              if (region.isCentred()) {
                rows.add(row(name + " radius, degrees", region.radius()));
              }
              volume(region)
                  .ifPresent(
                      volume ->
                          rows.add(
                              row(
                                  name
                                      + (volumeUnit(region).isEmpty()
                                          ? " volume"
                                          : " size, " + volumeUnit(region)),
                                  volume)));
            });
    return Tables.Table.of(
        "Credible regions", List.of(percent + " region", "value", "95% margin"), rows.stream());
  }

  private Tables.Table quantities() {
    List<List<String>> rows = new ArrayList<>();
    summary
        .quantities()
        .forEach(
            (name, quantity) -> {
              List<String> values = new ArrayList<>(List.of(name));
              List<String> margins = new ArrayList<>(List.of("  +/-"));
              double spread = quantity.upper().value() - quantity.lower().value();
              for (Figure figure :
                  List.of(
                      quantity.mean(),
                      quantity.sd(),
                      quantity.lower(),
                      quantity.median(),
                      quantity.upper())) {
                boolean exists = !Double.isNaN(figure.value());
                double margin = shownMargin(figure, spread);
                values.add(exists ? Digits.value(figure.value(), margin) : "does not exist");
                margins.add(exists ? Digits.margin(margin) : "");
              }
              rows.add(values);
              rows.add(margins);
            });
    return Tables.Table.of(
        "Quantities, each above its 95% margins",
        List.of(
            "quantity",
            "mean",
            "sd",
            percent((1 - summary.level()) / 2),
            "median",
            percent((1 + summary.level()) / 2)),
        rows.stream());
  }

  private Tables.Table modes() {
    return Tables.Table.of(
        "Separate modes",
        List.of("mode", "mass", "95% margin", "peak"),
        IntStream.range(0, summary.modes().size())
            .mapToObj(
                i -> {
                  Summary.SeparateMode mode = summary.modes().get(i);
                  return Stream.concat(
                          row(String.valueOf(i + 1), mode.mass()).stream(),
                          Stream.of(place(mode.place())))
                      .toList();
                }));
  }

  private String place(double[] coordinates) {
    List<String> parts = new ArrayList<>();
    List<String> names = summary.manifold().coordinates().names();
    int first = 0;
    for (Factor leaf : Factor.leavesOf(summary.manifold())) {
      Coordinates own = leaf.manifold().coordinates();
      int end = first + own.names().size();
      if (leaf.manifold().isCompact() && !leaf.manifold().has(FlatSpace.class)) {
        parts.add(
            new Notation(summary, leaf.manifold())
                .describe(Arrays.copyOfRange(coordinates, first, end), MODE_RESOLUTION));
      } else {
        for (int i = first; i < end; i++) {
          Summary.Quantity quantity = summary.quantities().get(names.get(i));
          double spread =
              quantity == null
                  ? coordinates[i]
                  : quantity.upper().value() - quantity.lower().value();
          parts.add(
              names.get(i) + " " + Digits.value(coordinates[i], unit(spread, SENTENCE_DIGITS + 1)));
        }
      }
      first = end;
    }
    return String.join("; ", parts);
  }

  private Tables.Table evidence() {
    List<List<String>> rows = new ArrayList<>();
    summary
        .logEvidence()
        .ifPresent(
            log -> {
              rows.add(evidenceRow("log evidence", log));
              summary
                  .logVolume()
                  .ifPresent(
                      volume ->
                          rows.add(
                              evidenceRow(
                                  "  with a uniform prior",
                                  new Figure(log.value() - volume, log.margin()))));
            });
    return Tables.Table.of("Evidence", List.of("evidence", "value", "95% margin"), rows.stream());
  }

  /** Only differences of log evidence matter, so its decimals do not depend on its size. */
  private static List<String> evidenceRow(String name, Figure log) {
    double margin = Math.max(log.margin(), unit(1, TABLE_DIGITS));
    return List.of(name, Digits.value(log.value(), margin), Digits.margin(margin));
  }

  private static List<String> row(String name, Figure figure) {
    double margin = shownMargin(figure, 0);
    return List.of(name, Digits.value(figure.value(), margin), Digits.margin(margin));
  }

  /** Widens a margin to the sixth digit, or further on where that would not resolve the spread. */
  private static double shownMargin(Figure figure, double spread) {
    double last = unit(Math.max(Math.abs(figure.value()), spread), TABLE_DIGITS);
    return Math.max(
        figure.margin(), spread > 0 ? Math.min(last, unit(spread, SENTENCE_DIGITS)) : last);
  }

  private static String brief(Figure figure) {
    return Digits.value(
        figure.value(),
        Math.max(
            Double.isFinite(figure.margin()) ? figure.margin() : 0,
            unit(figure.value(), SENTENCE_DIGITS)));
  }

  /** Returns the worth of a number's last digit, when it is written with so many. */
  private static double unit(double number, int digits) {
    return number == 0 || !Double.isFinite(number)
        ? 0
        : BigDecimal.ONE
            .scaleByPowerOfTen((int) Math.floor(Math.log10(Math.abs(number))) + 1 - digits)
            .doubleValue();
  }
}
