package org.riemannstein.tables;

import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;

/** One or several files that are read as one. Columns are known by their place in the first. */
final class Table {
  static final Parameter<List<Path>> FILE =
      Parameter.files("file", "The table, or several to read as one; .gz is read too.");
  static final Parameter<List<Object>> COLUMNS =
      Parameter.labels(
              "columns", "Names, patterns such as g*, numbers from 1, or ranges; by default all.")
          .optional();
  static final Parameter<ConventionPlugin> AS =
      Parameter.pluginName("as", "What the columns hold.", ConventionPlugin.class)
          .withDefault("cartesian");
  static final Parameter<Map<String, List<String>>> WHERE =
      Parameter.filter("where", "Keeps the rows whose columns have these values.").optional();

  static final Parameter<String> TABLE =
      Parameter.text("table", "Which table of a MagIC file; by default the one with the columns.")
          .optional();

  private final List<Layout> layouts;
  private final Limits limits;

  Table(List<Path> files, Wanted wanted, Limits limits) {
    if (files.isEmpty()) {
      throw new InvalidInputException("'file' lists no files; give at least one");
    }
    this.limits = limits;
    layouts =
        files.stream()
            .map(file -> Layout.detect(TableSource.recognise(file, wanted, limits), wanted))
            .toList();
  }

  /** Returns the names that a job's {@code columns} mention. */
  static List<String> namesIn(Arguments arguments) {
    return arguments.find(COLUMNS).orElse(List.of()).stream()
        .filter(String.class::isInstance)
        .map(String.class::cast)
        .toList();
  }

  /** Opens the files of a group with every key of a table. */
  static Table open(Arguments group) {
    return open(group, List.of(group));
  }

  /** Opens them where other groups hold the keys {@code columns} and {@code as}. */
  static Table open(Arguments group, List<Arguments> points) {
    Set<String> filtered = group.find(WHERE).orElse(Map.of()).keySet();
    List<TableFormatPlugin> formats = group.installed(TableFormatPlugin.class);
    Unit angles =
        points.stream()
            .map(point -> eulerUnit(point.get(AS)))
            .filter(unit -> unit != Unit.NUMBER)
            .findFirst()
            .orElse(Unit.NUMBER);
    List<String> names = points.stream().flatMap(point -> namesIn(point).stream()).toList();
    Wanted wanted = new Wanted(names, filtered, group.find(TABLE), angles, formats);
    return new Table(group.get(FILE), wanted, Limits.standard());
  }

  private static Unit eulerUnit(ConventionPlugin form) {
    return form.create(new Shape(9, 3, false, index -> false))
        .map(Convention::columns)
        .filter(columns -> columns.size() == 3)
        .map(columns -> columns.get(0).unit())
        .orElse(form.unit());
  }

  /**
   * Returns what a convention makes of some columns' names, or {@code unnamed} if there is no
   * header.
   */
  <T> T fromNames(int[] columns, Function<List<String>, T> reader, T unnamed) {
    List<String> names = first().names();
    try {
      return names.isEmpty()
          ? unnamed
          : reader.apply(Arrays.stream(columns).mapToObj(names::get).toList());
    } catch (InvalidInputException e) {
      throw first().source().mistake(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the refusal of columns that are too many or too few for what is needed. */
  InvalidInputException wrongCount(Arguments group, int[] columns, String need) {
    String labels = NearestWord.list(Arrays.stream(columns).mapToObj(first()::label).toList());
    String given = columns.length + (columns.length == 1 ? " column (" : " columns (") + labels;
    return group.mistake(COLUMNS, first().file() + " gives " + given + "), but " + need);
  }

  /** Returns the names of some columns as variables: their own, or x1, x2 and so on. */
  List<String> namesOf(int[] columns) {
    List<String> names = Arrays.stream(columns).mapToObj(first()::label).toList();
    return first().names().isEmpty() || Set.copyOf(names).size() < names.size()
        ? Coordinates.numbered("x", columns.length).names()
        : names;
  }

  List<Layout> layouts() {
    return layouts;
  }

  Limits limits() {
    return limits;
  }

  Layout first() {
    return layouts.get(0);
  }

  /** Returns the columns that a job's {@code columns} choose, or else the ordinary ones. */
  int[] select(Arguments arguments) {
    Optional<List<Object>> labels = arguments.find(COLUMNS);
    if (labels.isEmpty()) {
      return first().ordinaryColumns();
    }
    Set<Integer> chosen = new LinkedHashSet<>();
    for (Object label : labels.get()) {
      Function<String, InvalidInputException> mistake = text -> arguments.mistake(COLUMNS, text);
      List<Integer> several = ColumnPatterns.expand(label.toString(), first(), mistake);
      for (int column : several.isEmpty() ? List.of(column(label, mistake)) : several) {
        if (!chosen.add(column)) {
          throw mistake.apply(
              "has column "
                  + (several.isEmpty() ? label : first().label(column))
                  + " twice; give each once");
        }
      }
    }
    return Ints.toArray(chosen);
  }

  /** Returns the column with a name, or with a number from 1. */
  int column(Object label, Function<String, InvalidInputException> mistake) {
    if (!(label instanceof Integer number)) {
      return named(first(), label.toString(), mistake);
    }
    if (number < 1 || number > first().width()) {
      throw mistake.apply(
          first().file() + " has no column " + number + "; choose from 1 to " + first().width());
    }
    return number - 1;
  }

  /** Returns the columns with these names, in the order of iteration. */
  int[] columns(Collection<String> names) {
    return names.stream().mapToInt(name -> column(name, InvalidInputException::new)).toArray();
  }

  /** Returns where a later file keeps columns of the first, perhaps in another order. */
  int[] placesIn(Layout layout, int[] columns) {
    Layout first = first();
    boolean byName = !first.names().isEmpty() && !layout.names().isEmpty();
    if (!byName && layout.width() != first.width()) {
      String widths = layout.width() + " columns, but " + first.file() + " has " + first.width();
      throw layout
          .source()
          .mistake(
              layout.firstLine(), "has " + widths + "; files read as one need the same columns");
    }
    if (!byName || layout.names().equals(first.names())) {
      return columns;
    }
    return Arrays.stream(columns)
        .map(column -> named(layout, first.names().get(column), InvalidInputException::new))
        .toArray();
  }

  private static int named(
      Layout layout, String name, Function<String, InvalidInputException> mistake) {
    int[] found = layout.find(name);
    if (found.length == 1) {
      return found[0];
    }
    if (found.length > 1) {
      String several = found.length + " columns named '" + name + "'";
      throw mistake.apply(
          layout.file() + " has " + several + "; rename them, or choose one by its number");
    }
    String cure =
        layout.names().isEmpty()
            ? "it has no header, so give numbers from 1 to " + layout.width()
            : NearestWord.hint(name, layout.filledNames());
    throw mistake.apply(layout.file() + " has no column '" + name + "'; " + cure);
  }
}
