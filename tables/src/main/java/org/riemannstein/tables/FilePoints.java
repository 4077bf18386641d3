package org.riemannstein.tables;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.Warning;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.api.table.Tabulated;

/** Points that are read from the user's files each time they are asked for. */
public final class FilePoints implements SuppliedPoints, Tabulated {

  /** Where the scores are; the table is the points' own when they share a file. */
  record Scores(Table table, List<Integer> columns, Set<Integer> negated) {
    /** Turns the columns that hold minus the score into the score. */
    double[] signed(double[] values) {
      double[] score = values.clone();
      for (int i = 0; i < score.length; i++) {
        if (negated.contains(columns.get(i))) {
          score[i] = -score[i];
        }
      }
      return score;
    }
  }

  /** How the rows are weighed and cut, and what choosing the columns turned up. */
  record Options(Optional<Weighting> weighting, double burnIn, List<Warning> warnings) {}

  private final Options options;
  private final Table table;
  private final int[] columns;
  private final List<Condition> filter;
  private final Placement placement;
  private final @Nullable Scores scores;

  FilePoints(
      Table table,
      int[] columns,
      List<Condition> filter,
      Placement placement,
      @Nullable Scores scores,
      Options options) {
    this.options = options;
    this.table = table;
    this.columns = columns;
    this.filter = filter;
    this.placement = placement;
    this.scores = scores;
  }

  /** Returns the names in the first file's header, or none if it has no header. */
  @Override
  public List<String> columnNames() {
    return table.first().filledNames();
  }

  /** Returns whether the points will carry scores. */
  @Override
  public boolean hasScores() {
    return scores != null;
  }

  /** Reads the points and the named columns. A row that misses a value in any is skipped. */
  @Override
  public PointRows load(Set<String> extraColumns) {
    return load(List.copyOf(extraColumns), false);
  }

  /** Reads the points, a column of logarithms in which −∞ is a value, and further columns. */
  public PointRows loadWithLogarithms(String logarithms, List<String> extraColumns) {
    return load(
        Stream.concat(Stream.of(logarithms), extraColumns.stream()).distinct().toList(), true);
  }

  private PointRows load(List<String> names, boolean firstIsLogarithm) {
    int[] scoreColumns = scores == null ? new int[0] : Ints.toArray(scores.columns());
    Table apart = scores == null || scores.table() == table ? null : scores.table();
    Optional<Weighting> weighting = options.weighting.filter(any -> !firstIsLogarithm);
    int[] used =
        Ints.concat(
            columns,
            table.columns(names),
            weighting.stream().mapToInt(Weighting::column).toArray(),
            apart == null ? scoreColumns : new int[0]);
    try (Scan scan = new Scan(table, used, filter);
        Scan beside = apart == null ? null : new Scan(apart, scoreColumns, List.of())) {
      scan.readAs(placement.convention().columns());
      if (firstIsLogarithm) {
        scan.readAsLogarithm(columns.length);
      }
      if (weighting.filter(Weighting::isLog).isPresent()) {
        scan.readAsLogarithm(columns.length + names.size());
      }
      return collect(
          scan,
          beside,
          names,
          new DrawLog(weighting, options.burnIn),
          new double[used.length],
          new double[scoreColumns.length]);
    }
  }

  /**
   * A row's values are the point's, the named ones, any weight, and then the scores if they are not
   * beside.
   */
  private PointRows collect(
      Scan scan,
      @Nullable Scan beside,
      List<String> names,
      DrawLog log,
      double[] values,
      double[] gradient) {
    int width = placement.manifold().ambientDimension();
    ImmutableDoubleArray.Builder places = ImmutableDoubleArray.builder();
    ImmutableDoubleArray.Builder slopes = ImmutableDoubleArray.builder();

    ColumnStore extras = new ColumnStore(names.size());
    while (beside == null ? scan.next() : nextOfBoth(scan, beside)) {
      if (!scan.accepts(values, beside, gradient)) {
        continue;
      }
      scan.keep((hasScores() ? 2 : 1) * width + names.size() + 1);
      double[] point = placement.point(Arrays.copyOf(values, columns.length), scan);
      places.addAll(point);
      if (scores != null) {
        double[] written =
            beside != null
                ? gradient
                : Arrays.copyOfRange(values, values.length - gradient.length, values.length);
        slopes.addAll(placement.score(point, scores.signed(written), scan));
      }
      extras.add(values, columns.length);
      log.add(scan, values[Math.min(values.length - 1, columns.length + names.size())]);
    }
    List<Warning> warnings =
        Stream.concat(scan.finish().stream(), options.warnings.stream()).toList();
    return log.select(
        kept -> {
          Points points =
              Points.generate(
                  Points.Origin.SUPPLIED, kept.length, slices(places.build(), width, kept));
          return new PointRows(
              hasScores() ? points.withScores(slices(slopes.build(), width, kept)) : points,
              ImmutableMap.copyOf(
                  Maps.transformValues(
                      extras.toMap(names),
                      column -> Arrays.stream(kept).mapToDouble(k -> column[k]).toArray())),
              scan.count(),
              kept,
              warnings);
        },
        table.first().file());
  }

  private static IntFunction<double[]> slices(ImmutableDoubleArray all, int width, int[] rows) {
    return i -> all.subArray(rows[i] * width, (rows[i] + 1) * width).toArray();
  }

  private boolean nextOfBoth(Scan points, Scan beside) {
    Table scoreTable = requireNonNull(scores).table();
    boolean morePoints = points.next();
    boolean moreScores = beside.next();
    if (morePoints != moreScores) {
      Scan longer = morePoints ? points : beside;
      boolean more = true;
      while (more) {
        more = longer.next();
      }
      throw beside.mistake(
          String.format(
              "the scores have %s rows, but the points in %s have %s; they may be from different"
                  + " runs, so give one row of scores for each point",
              beside.count(), table.first().file(), points.count()));
    }
    if (scoreTable.layouts().size() == table.layouts().size()
        && points.fileIndex() != beside.fileIndex()) {
      throw beside.mistake(
          "the files of scores and of points differ in their numbers of rows; list them in the same"
              + " order");
    }
    return morePoints;
  }

  @Override
  public Optional<Source> source() {
    return Optional.of(placement.source());
  }
}
