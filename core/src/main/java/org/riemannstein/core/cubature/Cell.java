package org.riemannstein.core.cubature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;

/** A box with the density at its nodes. Its masses are in units of exp({@link #logUnit}). */
final class Cell {
  /** Nodes that lie less than this far below a peak, in logs, show it to the error estimate. */
  private static final double VISIBLE = 3;

  final Grid grid;

  /** The log of the mass in a unit of the cube at each node, less the greatest. */
  final double[] logs;

  final double logUnit;
  final double mass;

  /** The likely error of the mass, by axis. */
  final double[] errors;

  /**
   * How far the density may rise unseen above the highest node, in logs; 0 where it is in plain
   * view.
   */
  final double hiddenRise;

  /** Each axis's share of the blame for that. */
  final double[] blame;

  /** The log of the greatest mass in a unit of the cube. */
  final double level;

  final double logVolume;
  final List<Witness> witnesses = new ArrayList<>();

  /** What each tracked function does here. */
  List<Share> shares = List.of();

  Cell(Grid grid, List<Witness> candidates, Sweep sweep, List<Observable> observables) {
    this.grid = grid;
    logs = new double[grid.size];
    List<double[]> points = grid.points(logs);
    sweep.weigh(points, logs);
    Summit summit = Summit.of(grid, logs);
    level = Math.max(summit.height(), -Double.MAX_VALUE);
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
    double seen = level;
    for (Witness witness : candidates) {
      if (grid.box.contains(witness.place())) {
        witnesses.add(witness);
        seen = Math.max(seen, witness.level());
      }
    }
    witnesses.add(new Witness(grid.placeOf(summit.node()), level));
    double rise = Math.max(summit.rise(), seen - level);
    hiddenRise = rise > VISIBLE ? rise : 0;
    blame =
        summit.rise() >= rise
            ? summit.rises()
            : IntStream.range(0, grid.dimension).mapToDouble(grid.box::width).toArray();
    measure(observables, sweep, points, densities, weights);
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

  void measure(List<Observable> observables, Sweep sweep) {
    measure(observables, sweep, points(), densities(), grid.weights());
  }

  private void measure(
      List<Observable> observables,
      Sweep sweep,
      List<double[]> points,
      double[] densities,
      double[] weights) {
    List<double[]> places = mass > 0 && !observables.isEmpty() ? sweep.places(points) : List.of();
    List<Share> found = new ArrayList<>();
    for (Observable observable : observables) {
      found.add(
          mass > 0
              ? Share.of(this, observable, sweep, places, densities, weights)
              : new Share(0, 0, 0, new double[grid.dimension], false));
    }
    shares = found;
  }
}
