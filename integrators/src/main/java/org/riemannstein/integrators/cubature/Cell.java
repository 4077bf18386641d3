package org.riemannstein.integrators.cubature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.integrators.shared.BatchEvaluation;

/** A box with the density at its nodes. Its masses are in units of exp({@link #logUnit}). */
final class Cell {
  final ProductRule grid;

  /** The log of the mass in a unit of the cube at each node, less the greatest. */
  final double[] logs;

  final double logUnit;
  final double mass;

  /** The likely error of the mass, by axis. */
  final double[] errors;

  final HiddenPeak hidden;

  /** The log of the greatest mass in a unit of the cube. */
  final double level;

  final double logVolume;

  /** What each tracked function does here. */
  List<CellMoments> moments = List.of();

  /** Each tracked function's value at a known peak that the nodes missed, or none. */
  private double[] missedValues = {};

  Cell(
      ProductRule grid,
      List<KnownEvaluation> candidates,
      BatchEvaluation batch,
      List<Observable> observables) {
    this.grid = grid;
    logs = new double[grid.size];
    List<double[]> points = grid.points(logs);
    batch.weigh(points, logs);
    PeakBound bound = PeakBound.of(grid, logs);
    level = Math.max(bound.height(), -Double.MAX_VALUE);
    for (int i = 0; i < logs.length; i++) {
      logs[i] -= level;
    }
    logVolume =
        IntStream.range(0, grid.dimension).mapToDouble(k -> Math.log(grid.box.width(k))).sum();
    logUnit = level + logVolume;
    double[] densities = densities();
    double[] weights = grid.weights();
    mass = Vectors.dot(weights, densities);
    errors = grid.errors(densities, weights, false);
    hidden = new HiddenPeak(grid.box, bound, candidates);
    measure(observables, batch, points, densities, weights);
  }

  /** Returns the highest node on each face that another cell shares. */
  List<KnownEvaluation> highestOnFaces() {
    List<KnownEvaluation> found = new ArrayList<>();
    for (int axis = 0; axis < grid.dimension; axis++) {
      int[] starts = grid.lines(axis);
      for (int end : new int[] {0, grid.order - 1}) {
        int shift = end * grid.stride(axis);
        int top = shift;
        for (int start : starts) {
          top = logs[start + shift] > logs[top] ? start + shift : top;
        }
        if (Math.abs(grid.rule(axis).nodes[end]) == 1 && Double.isFinite(logs[top])) {
          found.add(new KnownEvaluation(grid.placeOf(top), level + logs[top]));
        }
      }
    }
    return found;
  }

  double[] densities() {
    double[] densities = new double[logs.length];
    for (int i = 0; i < logs.length; i++) {
      densities[i] = Math.exp(logs[i]);
    }
    return densities;
  }

  List<double[]> points() {
    return grid.points(new double[grid.size]);
  }

  void measure(List<Observable> observables, BatchEvaluation batch) {
    measure(observables, batch, points(), densities(), grid.weights());
  }

  private void measure(
      List<Observable> observables,
      BatchEvaluation batch,
      List<double[]> points,
      double[] densities,
      double[] weights) {
    List<double[]> places = mass > 0 && !observables.isEmpty() ? batch.places(points) : List.of();
    List<CellMoments> found = new ArrayList<>();
    for (Observable observable : observables) {
      found.add(
          mass > 0
              ? CellMoments.of(this, observable, batch, places, densities, weights)
              : new CellMoments(0, 0, 0, new double[grid.dimension], false));
    }
    moments = found;
    measureMissedPeak(observables, batch);
  }

  /** On a ridge in a tail the functions may be far larger than at any node that has mass. */
  void measureMissedPeak(List<Observable> observables, BatchEvaluation batch) {
    KnownEvaluation missed = hidden.missed;
    if (missed != null) {
      List<double[]> place = batch.places(List.of(grid.pointOf(missed)));
      missedValues = observables.stream().mapToDouble(own -> own.at(place)[0]).toArray();
    }
  }

  /** Returns how far a function lies from its mean at the missed peak, or 0 if that is unknown. */
  double missedGap(int function, double mean) {
    double gap = missedValues.length == 0 ? 0 : Math.abs(missedValues[function] - mean);
    return gap < CellMoments.HUGE ? gap : 0;
  }
}
