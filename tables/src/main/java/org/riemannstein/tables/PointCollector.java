package org.riemannstein.tables;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.table.Column;

/** Gathers the rows that are kept into points. */
final class PointCollector {
  private final Placement placement;
  private final List<String> extraNames;
  private final boolean hasScores;
  private final int width;
  private final ImmutableDoubleArray.Builder points = ImmutableDoubleArray.builder();
  private final ImmutableDoubleArray.Builder scores = ImmutableDoubleArray.builder();
  private final ImmutableIntArray.Builder rows = ImmutableIntArray.builder();
  private final ImmutableIntArray.Builder chains = ImmutableIntArray.builder();
  private final ColumnStore extras;
  private final SmallAngles smallAngles;

  PointCollector(Placement placement, List<String> extraNames, boolean hasScores) {
    this.placement = placement;
    this.extraNames = extraNames;
    this.hasScores = hasScores;
    width = placement.ambientDimension();
    extras = new ColumnStore(extraNames.size());
    smallAngles = new SmallAngles(placement.columns().stream().map(Column::unit).toList());
  }

  /** Adds the scan's current row, whose values are the point's and then the extra ones. */
  void add(double[] values, double[] gradient, Scan scan) {

    scan.keep((hasScores ? 2 : 1) * width + extraNames.size() + 1);
    double[] point = placement.point(values, scan);
    points.addAll(point);
    if (hasScores) {
      double[] score = placement.score(point, gradient);
      if (!Vectors.isFinite(score)) {
        throw scan.mistake(
            "the score is not finite on the manifold, so the point may be on its edge; remove the"
                + " row");
      }
      scores.addAll(score);
    }
    extras.add(values, placement.columns().size());
    rows.add(scan.count() - 1);
    chains.add(scan.chain());
    smallAngles.see(values);
  }

  PointRows finish(Scan scan, Table table) {
    List<Warning> warnings = new ArrayList<>(scan.finish());
    smallAngles.warning(table).ifPresent(warnings::add);
    int[] rowOfPoint = rows.build().toArray();
    Points loaded =
        Points.generate(Points.Origin.SUPPLIED, rowOfPoint.length, slices(points.build()))
            .withChains(chains.build()::get);
    return new PointRows(
        hasScores ? loaded.withScores(slices(scores.build())) : loaded,
        extras.toMap(extraNames),
        scan.count(),
        rowOfPoint,
        List.copyOf(warnings));
  }

  private IntFunction<double[]> slices(ImmutableDoubleArray all) {
    return i -> all.subArray(i * width, (i + 1) * width).toArray();
  }
}
