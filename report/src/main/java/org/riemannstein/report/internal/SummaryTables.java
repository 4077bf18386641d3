package org.riemannstein.report.internal;

import static org.riemannstein.report.internal.Notation.percent;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.table.Unit;

/** A summary as sentences and tables, which the command and the page both show. */
public final class SummaryTables {
  private static final int TABLE_DIGITS = 6;
  private static final int SENTENCE_DIGITS = 3;

  /** With more curved factors, each gets only one row. */
  private static final int FEW_FACTORS = 3;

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

  private boolean hasClusters() {
    return summary.modes().stream().anyMatch(mode -> mode.radius().isPresent());
  }

  private boolean hasManyFactors() {
    return summary.factors().size() > FEW_FACTORS;
  }

  /** Returns a sentence for each curved factor, cut into clauses, unless there are many. */
  public List<List<String>> sentences() {
    if (hasManyFactors()) {
      return List.of();
    }
    return summary.factors().entrySet().stream()
        .map(entry -> sentence(entry.getKey(), entry.getValue()))
        .toList();
  }

  private List<String> sentence(String name, Summary.Region region) {
    List<String> clauses = new ArrayList<>();
    Figure radius = region.radius();
    if (hasClusters()) {
      return List.of(name + ": has separate modes, which are listed below");
    }
    if (region.isCentred()) {
      clauses.add(name + ": " + centre(region));
      String distance = region.isAngular() ? brief(radius) + "°" : "a distance of " + brief(radius);
      clauses.add("within " + distance + " of there with probability " + percent);
    } else {
      clauses.add(
          name
              + ": no centre describes it, since the mass is spread out, on a ring or in separate"
              + " places");
    }
    region
        .peak()
        .ifPresent(
            peak ->
                clauses.add(
                    "most probable at "
                        + new Notation(summary, region).describe(peak, resolution(radius))));
    Optional<String> size = volume(region).map(SummaryTables::brief);
    if (size.isPresent()) {
      String unit = volumeUnit(region);
      String measure =
          unit.isEmpty()
              ? (region.factor().manifold().dimension() == 2 ? "of area " : "of volume ")
                  + size.get()
              : size.get() + " " + unit;
      clauses.add("smallest " + (region.isCentred() ? "" : percent + " ") + "region " + measure);
    }
    return clauses;
  }

  private String centre(Summary.Region region) {
    if (!region.isCentred()) {
      return "none";
    }
    // The centre has no margin of its own, so it gets the radius's decimals, or whole degrees.
    double resolution = resolution(region.radius());
    double inOwnUnits =
        region.isAngular() ? Math.toRadians(Math.min(1, 1.5 * resolution)) : resolution;
    return new Notation(summary, region).describe(region.centre(), inOwnUnits);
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

  /** Returns a header and one row for each curved factor, each quantity and the evidence. */
  public List<List<String>> lines() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "quantity",
            "value",
            "95% margin",
            "sd",
            percent((1 - summary.level()) / 2),
            percent((1 + summary.level()) / 2),
            "centre"));
    summary
        .factors()
        .forEach(
            (name, region) -> {
              List<String> row =
                  line(
                      name + " " + percent + " radius" + (region.isAngular() ? ", degrees" : ""),
                      region.radius(),
                      0);
              row.addAll(List.of("", "", "", centre(region)));
              rows.add(row);
            });
    summary
        .quantities()
        .forEach(
            (name, own) -> {
              List<String> row = line(name, own.mean(), spread(own));
              Stream.of(own.sd(), own.lower(), own.upper())
                  .forEach(figure -> row.add(line(name, figure, spread(own)).get(1)));
              rows.add(row);
            });
    summary.logEvidence().ifPresent(log -> rows.add(line("log evidence", log, 0)));
    return rows;
  }

  private static List<String> line(String name, Figure figure, double spread) {
    double margin = shownMargin(figure, spread);
    return Double.isNaN(figure.value())
        ? Lists.newArrayList(name, "does not exist", "")
        : Lists.newArrayList(name, Digits.value(figure.value(), margin), Digits.margin(margin));
  }

  /** Returns the tables that have any rows: regions, quantities, modes, evidence and figures. */
  public List<Panel.Rows> tables() {

    return Stream.of(
            hasManyFactors() ? regionRows() : regions(),
            quantityRows(),
            modes(),
            evidence(),
            figures())
        .filter(table -> table.rows().size() > 1)
        .toList();
  }

  private Panel.Rows regions() {
    TableBuilder table = new TableBuilder(percent + " region", "value", "95% margin");
    for (Map.Entry<String, Summary.Region> factor : summary.factors().entrySet()) {
      Summary.Region region = factor.getValue();
      if (hasClusters()) {
        continue;
      }
      if (region.isCentred()) {
        String radius = region.isAngular() ? " radius, degrees" : " radius";
        add(table, factor.getKey() + radius, region.radius());
      }
      for (int k = 0; k < region.axes().size(); k++) {
        add(
            table,
            factor.getKey() + " sd along axis " + (k + 1) + ", degrees",
            region.axes().get(k).sd());
      }
      String measure = volumeUnit(region).isEmpty() ? " volume" : " size, " + volumeUnit(region);
      volume(region).ifPresent(volume -> add(table, factor.getKey() + measure, volume));
    }
    return table.titled("Credible regions");
  }

  private Panel.Rows regionRows() {
    TableBuilder table =
        new TableBuilder("factor", percent + " radius", "95% margin", "smallest region", "centre");
    for (Map.Entry<String, Summary.Region> factor : summary.factors().entrySet()) {
      Summary.Region region = factor.getValue();
      double margin = shownMargin(region.radius(), 0);
      String unit = region.isAngular() ? "°" : "";
      table.add(
          factor.getKey(),
          region.isCentred() ? Digits.value(region.radius().value(), margin) + unit : "",
          region.isCentred() ? "± " + Digits.margin(margin) : "",
          volume(region)
              .map(size -> (rounded(size, 0) + " " + volumeUnit(region)).strip())
              .orElse(""),
          centre(region));
    }
    return table.titled("Credible regions");
  }

  private Panel.Rows quantityRows() {
    String lower = percent((1 - summary.level()) / 2);
    String upper = percent((1 + summary.level()) / 2);
    boolean hasChains =
        summary.quantities().values().stream().anyMatch(own -> own.mixing().isPresent());
    boolean hasGains =
        summary.quantities().values().stream().anyMatch(own -> gain(own).isPresent());
    List<String> header =
        Lists.newArrayList(
                "quantity",
                "mean",
                "95% margin",
                "sd",
                lower,
                "median",
                upper,
                "R-hat",
                "bulk ESS",
                "tail ESS",
                "gain")
            .subList(0, hasGains ? 11 : hasChains ? 10 : 7);
    TableBuilder table = new TableBuilder(header.toArray());
    Map<String, Summary.Quantity> all = new LinkedHashMap<>();
    summary
        .factors()
        .forEach(
            (name, region) ->
                region
                    .shown()
                    .forEach(
                        (key, own) ->
                            all.put(
                                name
                                    + "."
                                    + key
                                    + (region.convention().orElseThrow().columns().get(0).unit()
                                            == Unit.NUMBER
                                        ? ""
                                        : ", degrees"),
                                own)));
    all.putAll(summary.quantities());
    for (Map.Entry<String, Summary.Quantity> quantity : all.entrySet()) {
      Summary.Quantity own = quantity.getValue();
      List<String> row = line(quantity.getKey(), own.mean(), spread(own));
      row.set(2, row.get(2).isEmpty() ? "" : "± " + row.get(2));
      Stream.of(own.sd(), own.lower(), own.median(), own.upper())
          .forEach(figure -> row.add(rounded(figure, spread(own))));
      own.mixing()
          .filter(mixing -> !Double.isNaN(mixing.rhat()))
          .ifPresent(
              mixing -> {
                row.add(String.format(Locale.ROOT, "%.3f", mixing.rhat()));
                row.addAll(
                    List.of(Notation.number(mixing.essBulk()), Notation.number(mixing.essTail())));
                gain(own)
                    .ifPresent(
                        gain ->
                            row.add(
                                String.format(
                                    Locale.ROOT,
                                    gain < 10 ? "%.1f" : gain < 1e5 ? "%.0f" : "%.0e",
                                    gain)));
              });
      row.addAll(Collections.nCopies(header.size() - row.size(), ""));
      table.add(row.toArray());
    }
    return table.titled("Quantities, each figure rounded at its 95% margin");
  }

  private static OptionalDouble gain(Summary.Quantity own) {
    return own.mixing().map(mixing -> mixing.gain(own)).orElse(OptionalDouble.empty());
  }

  /** The digits stand for a margin that is not printed, so the lack of one must be said. */
  private static String rounded(Figure figure, double spread) {
    if (Double.isNaN(figure.value())) {
      return "does not exist";
    }
    String digits = Digits.value(figure.value(), shownMargin(figure, spread));
    return Double.isFinite(figure.margin()) ? digits : digits + " ± unknown";
  }

  private static double spread(Summary.Quantity quantity) {
    return quantity.upper().value() - quantity.lower().value();
  }

  private Panel.Rows modes() {
    TableBuilder table = new TableBuilder("mode", "mass", "95% margin", "peak");
    int number = 0;
    for (Summary.SeparateMode mode : summary.modes()) {
      double margin = shownMargin(mode.mass(), 0);
      String mass = Digits.value(mode.mass().value(), margin);
      table.add(
          ++number,
          mass,
          Digits.margin(margin),
          place(mode.place())
              + mode.radius()
                  .map(radius -> "; " + percent + " within " + brief(radius) + "°")
                  .orElse(""));
    }
    return table.titled("Separate modes");
  }

  private String place(double[] coordinates) {
    List<String> parts = new ArrayList<>();
    List<String> names = summary.manifold().coordinates().names();
    int first = 0;
    for (Factor leaf : Factor.leavesOf(summary.manifold())) {
      Coordinates own = leaf.manifold().coordinates();
      int end = first + own.names().size();
      if (Notation.isTorus(leaf.manifold())) {
        parts.add(
            names.get(first)
                + " "
                + Digits.value(Math.toDegrees(coordinates[first]), Math.toDegrees(MODE_RESOLUTION))
                + "°");
      } else if (leaf.manifold().isCompact() && !leaf.manifold().has(FlatSpace.class)) {
        parts.add(
            new Notation(summary, leaf.manifold())
                .describe(Arrays.copyOfRange(coordinates, first, end), MODE_RESOLUTION));
      } else {
        for (int i = first; i < end; i++) {
          Summary.Quantity quantity = summary.quantities().get(names.get(i));
          double spread = quantity == null ? coordinates[i] : spread(quantity);
          parts.add(
              names.get(i) + " " + Digits.value(coordinates[i], unit(spread, SENTENCE_DIGITS + 1)));
        }
      }
      first = end;
    }
    return String.join("; ", parts);
  }

  private Panel.Rows evidence() {
    TableBuilder table = new TableBuilder("evidence", "value", "95% margin");
    if (summary.logEvidence().isPresent()) {
      Figure log = summary.logEvidence().get();
      // Only differences of log evidence matter, so its decimals do not depend on its size.
      double margin = Math.max(log.margin(), unit(1, TABLE_DIGITS));
      add(table, "log evidence", log.value(), margin);
      summary
          .logVolume()
          .ifPresent(volume -> add(table, "  with a uniform prior", log.value() - volume, margin));
    }
    return table.titled("Evidence");
  }

  private Panel.Rows figures() {
    TableBuilder table = new TableBuilder("figure", "value", "95% margin");
    summary.figures().forEach((name, figure) -> add(table, name, figure));
    return table.titled("Further figures");
  }

  private static void add(TableBuilder table, String name, Figure figure) {
    add(table, name, figure.value(), shownMargin(figure, 0));
  }

  private static void add(TableBuilder table, String name, double value, double margin) {
    table.add(name, Digits.value(value, margin), Digits.margin(margin));
  }

  /** Widens a margin to the sixth digit, or further on where that would not resolve the spread. */
  private static double shownMargin(Figure figure, double spread) {
    double last = unit(Math.max(Math.abs(figure.value()), spread), TABLE_DIGITS);
    return Math.max(
        figure.margin(), spread > 0 ? Math.min(last, unit(spread, SENTENCE_DIGITS)) : last);
  }

  private static String brief(Figure figure) {
    return Digits.value(figure.value(), resolution(figure));
  }

  private static double resolution(Figure figure) {
    double margin = Double.isFinite(figure.margin()) ? figure.margin() : 0;
    return Math.max(margin, unit(figure.value(), SENTENCE_DIGITS));
  }

  /** Returns the worth of a number's last digit, when it is written with so many. */
  private static double unit(double number, int digits) {
    int power = (int) Math.floor(Math.log10(Math.abs(number))) + 1 - digits;
    return number == 0 || !Double.isFinite(number) ? 0 : Double.parseDouble("1e" + power);
  }
}
