package org.riemannstein.tables;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.riemannstein.api.Warning;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.TableFormat;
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
        SCORES,
        Weighting.COLUMN,
        Weighting.KIND,
        DrawLog.BURN_IN);
  }

  @Override
  public FilePoints create(Arguments arguments, Manifold manifold) {
    Convention convention = convention(arguments, manifold);
    int width = Shape.of(manifold).width();
    Table table = Table.open(arguments);
    requirePoints(arguments, table);
    Optional<Weighting> weighting = Weighting.of(arguments, table);
    int[] all = table.select(arguments);
    int[] columns = parameters(arguments, table, all, weighting);
    int needed = convention.columns().size();
    FilePoints.Scores scores = null;
    Optional<Arguments> group = arguments.find(SCORES);
    if (group.isPresent()) {
      scores = scores(arguments, group.get(), table, columns, width);
      if (scores.table() == table) {
        columns = withoutScores(arguments, columns, scores.columns());
      }
    } else if (arguments.find(Table.COLUMNS).isEmpty() && columns.length == width) {
      List<Integer> negated = table.first().negatedScores();
      scores =
          negated.isEmpty() ? null : new FilePoints.Scores(table, negated, Set.copyOf(negated));
    }
    int[] unweighted =
        scores != null && scores.table() == table
            ? withoutScores(arguments, all, scores.columns())
            : all;
    if (columns.length < needed
        && unweighted.length == needed
        && weighting.filter(Weighting::isStated).isEmpty()) {
      // The manifold needs that column, so it is a coordinate.
      columns = unweighted;
      weighting = Optional.empty();
    }
    List<Warning> warnings = doubts(arguments, table);
    double burnIn = arguments.find(DrawLog.BURN_IN).orElse(0.0);
    if (columns.length > needed && scores == null) {
      columns =
          FaultyColumns.without(
              arguments, table, columns, manifold.coordinates().names(), warnings);
    }
    if (columns.length != needed) {
      String need = "a point as " + arguments.get(Table.AS).name() + " needs " + needed;
      throw table.wrongCount(
          arguments, columns, need + "; " + Shape.of(manifold).cure(columns.length, arguments));
    }
    Convention named = table.fromNames(columns, convention::forHeader, convention);
    UnaryOperator<double[]> gradient = named::toGradient;
    if (scores != null) {
      gradient =
          scores.table().fromNames(Ints.toArray(scores.columns()), named::gradientReader, gradient);
    }
    Placement placement = new Placement(manifold, named, gradient);
    return new FilePoints(
        table,
        columns,
        Condition.of(arguments, table),
        placement,
        scores,
        new FilePoints.Options(weighting, burnIn, warnings));
  }

  private static Convention convention(Arguments arguments, Manifold manifold) {
    ConventionPlugin form = arguments.get(Table.AS);
    Optional<Convention> convention =
        form.supports(manifold) ? form.create(Shape.of(manifold)) : Optional.empty();
    if (convention.isPresent()) {
      return convention.get();
    }
    List<String> others =
        arguments.installed(ConventionPlugin.class).stream()
            .filter(plugin -> plugin.supports(manifold))
            .map(Plugin::name)
            .toList();
    String fault = "'" + form.name() + "' does not describe points of this manifold";
    throw arguments.mistake(Table.AS, fault + "; choose from " + NearestWord.list(others));
  }

  @Override
  public List<String> variables(Arguments arguments) {
    return variables(arguments, false);
  }

  @Override
  public List<String> finiteVariables(Arguments arguments) {
    return variables(arguments, arguments.find(SCORES).isEmpty());
  }

  private static List<String> variables(Arguments arguments, boolean dropsFaulty) {
    if (!(arguments.get(Table.AS) instanceof CartesianPlugin)) {
      return List.of();
    }
    Table table = Table.open(arguments);
    Set<Integer> scores =
        arguments
            .find(SCORES)
            .filter(group -> group.find(Table.COLUMNS).isPresent() && sharesFile(arguments, group))
            .map(group -> Set.copyOf(Ints.asList(table.select(group))))
            .orElse(Set.of());
    int[] columns =
        Arrays.stream(
                parameters(
                    arguments, table, table.select(arguments), Weighting.of(arguments, table)))
            .filter(column -> !scores.contains(column))
            .toArray();
    List<String> names = new ArrayList<>(table.namesOf(columns));
    if (dropsFaulty && table.first().negatedScores().isEmpty()) {
      Set<String> faulty = FaultyColumns.in(arguments, table, columns, names).keySet();
      names.removeAll(faulty.size() < names.size() ? faulty : Set.of());
    }
    return names;
  }

  private static int[] parameters(
      Arguments arguments, Table table, int[] columns, Optional<Weighting> weighting) {
    return weighting
        .filter(any -> arguments.find(Table.COLUMNS).isEmpty())
        .map(own -> own.parametersAmong(columns, table.first()))
        .orElse(columns);
  }

  private static FilePoints.Scores scores(
      Arguments arguments, Arguments group, Table points, int[] pointColumns, int width) {
    boolean same = sharesFile(arguments, group);
    Wanted wanted = Wanted.columns(Table.namesIn(group), group.installed(TableFormatPlugin.class));
    Table table = same ? points : new Table(group.get(SCORE_FILE), wanted, points.limits());
    List<Integer> variables = table.first().variables();
    List<Integer> negated = table.first().negatedScores();
    boolean named = group.find(Table.COLUMNS).isPresent();
    if (same && !named && negated.isEmpty()) {
      throw group.mistake(
          Table.COLUMNS,
          "scores in the points' own file need 'columns'; name them, or give another 'file'");
    }
    int[] columns = named || negated.isEmpty() ? table.select(group) : Ints.toArray(negated);
    if (same && !named && variables.containsAll(Ints.asList(pointColumns))) {
      columns = Arrays.stream(pointColumns).map(variables::indexOf).map(negated::get).toArray();
    }
    if (columns.length != width) {
      throw table.wrongCount(
          group,
          columns,
          "a score needs "
              + width
              + ", one for each of the manifold's coordinates; choose them with 'columns'");
    }
    List<Integer> chosen = Ints.asList(columns);
    List<Integer> signed =
        group.find(NEGATE).map(negate -> negate ? chosen : List.<Integer>of()).orElse(negated);
    return new FilePoints.Scores(table, chosen, Set.copyOf(signed));
  }

  private static boolean sharesFile(Arguments points, Arguments scores) {
    List<Path> files = points.get(Table.FILE);
    return normalized(scores.find(SCORE_FILE).orElse(files)).equals(normalized(files));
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

  /** Returns the format's doubts that the job has not settled. */
  private static List<Warning> doubts(Arguments arguments, Table table) {
    List<TableFormat> formats =
        table.layouts().stream().map(layout -> layout.source().format()).toList();
    List<Warning> warnings = new ArrayList<>();
    if (arguments.find(Table.WHERE).isEmpty()) {
      formats.stream()
          .flatMap(format -> format.doubtOfPooling().stream())
          .findFirst()
          .ifPresent(warnings::add);
    }
    if (arguments.find(DrawLog.BURN_IN).isEmpty()) {
      formats.stream()
          .flatMap(format -> format.doubtOfStart().stream())
          .findFirst()
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  private static void requirePoints(Arguments arguments, Table table) {
    for (Layout layout : table.layouts()) {
      Optional<String> fault = layout.source().format().whyNotPoints();
      if (fault.isPresent()) {
        throw arguments.mistake(Table.FILE, layout.file() + " " + fault.get());
      }
    }
  }
}
