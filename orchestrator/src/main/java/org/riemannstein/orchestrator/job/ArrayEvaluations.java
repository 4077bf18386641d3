package org.riemannstein.orchestrator.job;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.SuppliedPoints;

/**
 * Evaluations of the density that a Java caller gave, as a table with the one column {@code log}.
 */
public final class ArrayEvaluations implements SuppliedPoints {
  private final PointRows rows;

  /** Copies the arrays. The places are in the manifold's coordinates. */
  public ArrayEvaluations(Manifold manifold, double[][] places, double[] logDensities) {
    if (places.length != logDensities.length || places.length == 0) {
      throw new InvalidInputException(
          "there are "
              + logDensities.length
              + " log densities for "
              + places.length
              + " places; give some places, and a value for each");
    }
    if (Doubles.contains(logDensities, Double.POSITIVE_INFINITY)) {
      throw new InvalidInputException("a log density is +Infinity; leave that place out");
    }
    PointRows placed = new ArrayPoints(manifold, places, null).load(Set.of());
    rows =
        new PointRows(
            placed.points(),
            Map.of(EvaluationsReader.LOG.name(), logDensities.clone()),
            placed.inputRows(),
            placed.rowOfPoint(),
            List.of());
  }

  @Override
  public List<String> columnNames() {
    return List.of();
  }

  @Override
  public boolean hasScores() {
    return false;
  }

  @Override
  public PointRows load(Set<String> extraColumns) {
    for (String name : extraColumns) {
      if (!rows.columns().containsKey(name)) {
        throw new InvalidInputException(
            "the evaluations lack the simulator's output '"
                + name
                + "'; give them in a file with that column");
      }
    }
    return rows;
  }
}
