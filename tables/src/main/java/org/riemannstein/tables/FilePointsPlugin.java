package org.riemannstein.tables;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.tables.convention.CartesianPlugin;

/** The {@code file} points: the user's own draws or design, perhaps with their scores. */
@AutoService(SamplerPlugin.class)
public final class FilePointsPlugin extends SamplerPlugin {
  private static final Parameter<List<Path>> SCORE_FILE =
      Parameter.files("file", "The table of scores; by default that of the points.").optional();
  private static final Parameter<Boolean> NEGATE =
      Parameter.flag(
              "negate",
              "Whether the columns hold minus the score, as the g_ columns of a CmdStan diagnostic"
                  + " file do.")
          .optional();
  private static final Parameter<Arguments> SCORES =
      Parameter.group(
              "scores",
              "The gradient of the log density at each point, in the manifold's coordinates.",
              SCORE_FILE,
              Table.COLUMNS,
              NEGATE)
          .optional();

  /** Declares the plugin. */
  public FilePointsPlugin() {
    super(
        "file",
        "Points from a table, such as a sampler's output.",
        Table.FILE,
        Table.COLUMNS,
        Table.AS,
        Table.WHERE,
        Table.TABLE,
        SCORES);
  }

  @Override
  public FilePoints create(Arguments arguments, Manifold manifold) {
    Placement placement = new Placement(arguments, manifold);
    int needed = placement.columns().size();
    List<Path> files = arguments.get(Table.FILE);
    Table table = Table.open(arguments);
    table.layouts().forEach(layout -> checkHoldsDraws(arguments, layout));
    int[] columns = table.select(arguments);
    FilePoints.Scores scores = null;
    Optional<Arguments> group = arguments.find(SCORES);
    if (group.isPresent()) {
      scores = scores(group.get(), table, columns, files, manifold.coordinates().names().size());
      if (scores.table() == table) {
        columns = withoutScores(arguments, columns, scores.columns());
      }
    } else if (arguments.find(Table.COLUMNS).isEmpty()
        && columns.length == manifold.coordinates().names().size()) {
      StanDiagnostics diagnostics = StanDiagnostics.of(table.first());
      if (diagnostics.isPresent()) {
        scores =
            new FilePoints.Scores(
                table, diagnostics.gradients(), Set.copyOf(diagnostics.gradients()));
      }
    }
    if (columns.length != needed) {
      throw arguments.mistake(
          Table.COLUMNS,
          table.first().file()
              + " gives "
              + table.describe(columns)
              + ", but a point as "
              + arguments.get(Table.AS).name()
              + " needs "
              + needed
              + "; "
              + Shape.of(manifold)
                  .cure(columns.length, arguments.installed(ConventionPlugin.class)));
    }
    return new FilePoints(table, columns, Filter.of(arguments, table), placement, scores);
  }

  @Override
  public List<String> variables(Arguments arguments) {
    if (!(arguments.get(Table.AS) instanceof CartesianPlugin)) {
      return List.of();
    }
    Table table = Table.open(arguments);
    Set<Integer> scores =
        arguments
            .find(SCORES)
            .filter(
                group ->
                    group.find(Table.COLUMNS).isPresent()
                        && group
                            .find(SCORE_FILE)
                            .map(
                                files ->
                                    normalized(files).equals(normalized(arguments.get(Table.FILE))))
                            .orElse(true))
            .map(group -> Set.copyOf(Ints.asList(table.select(group))))
            .orElse(Set.of());
    int[] columns =
        Arrays.stream(table.select(arguments)).filter(column -> !scores.contains(column)).toArray();
    List<String> names = Arrays.stream(columns).mapToObj(table.first()::label).toList();
    return table.first().names().isEmpty() || Set.copyOf(names).size() < names.size()
        ? Coordinates.numbered("x", columns.length).names()
        : names;
  }

  private static FilePoints.Scores scores(
      Arguments group, Table points, int[] pointColumns, List<Path> pointFiles, int width) {
    List<Path> files = group.find(SCORE_FILE).orElse(pointFiles);
    boolean same = normalized(files).equals(normalized(pointFiles));
    Table table =
        same ? points : new Table(files, Wanted.columns(Table.namesIn(group)), points.limits());
    StanDiagnostics diagnostics = StanDiagnostics.of(table.first());
    boolean named = group.find(Table.COLUMNS).isPresent();
    if (same && !named && !diagnostics.isPresent()) {
      throw group.mistake(
          Table.COLUMNS,
          "scores in the points' own file need 'columns'; name them, or give another 'file'");
    }
    int[] columns =
        named || !diagnostics.isPresent()
            ? table.select(group)
            : same ? diagnostics.gradientsOf(pointColumns) : Ints.toArray(diagnostics.gradients());
    if (columns.length != width) {
      throw group.mistake(
          Table.COLUMNS,
          table.first().file()
              + " gives "
              + table.describe(columns)
              + ", but a score needs "
              + width
              + ", one for each of the manifold's coordinates; choose them with 'columns'");
    }
    List<Integer> negated =
        group
            .find(NEGATE)
            .map(negate -> negate ? Ints.asList(columns) : List.<Integer>of())
            .orElse(diagnostics.gradients());
    return new FilePoints.Scores(table, Ints.asList(columns), Set.copyOf(negated));
  }

  private static void checkHoldsDraws(Arguments arguments, Layout layout) {
    if (layout.preamble().format() == Format.STAN_OPTIMISER) {
      throw arguments.mistake(
          Table.FILE,
          layout.file()
              + " is from Stan's optimiser, whose rows are steps towards a mode and not draws; run"
              + " Stan's sample method");
    }
  }

  private static int[] withoutScores(Arguments arguments, int[] columns, List<Integer> scores) {
    Set<Integer> taken = Set.copyOf(scores);
    int[] others = Arrays.stream(columns).filter(column -> !taken.contains(column)).toArray();
    if (others.length < columns.length && arguments.find(Table.COLUMNS).isPresent()) {
      throw arguments.mistake(
          Table.COLUMNS,
          "shares a column with the scores; give the points and the scores their own");
    }
    return others;
  }

  private static List<Path> normalized(List<Path> files) {
    return files.stream().map(file -> file.toAbsolutePath().normalize()).toList();
  }
}
