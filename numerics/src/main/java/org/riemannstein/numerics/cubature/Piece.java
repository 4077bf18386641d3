package org.riemannstein.numerics.cubature;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.random.RandomGenerator;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Resampling;

/**
 * Part of a surface with a rule on it. The rule's nodes fall into three groups, whose own estimates
 * differ by about its error.
 */
public abstract class Piece {
  /** The log of the mass at each node. */
  double[] logs = {};

  double level;
  double mass;

  /**
   * The mean of each tracked function and its mean deviation, then each group's part in the
   * integral of that deviation.
   */
  double[] moments = {};

  /** For each tracked function, the least error that it may claim, in shares of the whole mass. */
  double[] floors = {};

  final double[] groupMasses = new double[3];

  /** Returns the ambient nodes, group after group, and always the same. */
  protected abstract List<double[]> nodes();

  /** Returns the log of each node's share of the area. */
  protected abstract double[] logWeights();

  /** Returns the group of a node, from 0 to 2. */
  protected abstract int groupOf(int node);

  /** Returns the likely error of a sum, from its three groups' parts. */
  protected abstract double error(double first, double second, double third);

  /** Returns what should replace it, or nothing if it can be no finer. */
  protected abstract List<Piece> refined();

  /** Returns about how many nodes that has. */
  protected abstract int refinedSize();

  /**
   * Returns the log of a mass that its nodes may have missed, given the log of the greatest density
   * anywhere.
   */
  protected double logUnseen(double highest) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns so many draws from it, by default among its nodes. */
  protected List<double[]> draws(int count, RandomGenerator random) {
    return Tabulate.list(Resampling.systematic(masses(), count, random), nodes()::get);
  }

  /** Returns the log of the mass at one node. */
  protected final double logMass(int node) {
    return logs[node];
  }

  /** Returns each node's mass, in units of the largest. */
  final double[] masses() {
    double[] masses = new double[logs.length];
    for (int i = 0; i < masses.length; i++) {
      masses[i] = Math.exp(logs[i] - level);
    }
    return masses;
  }

  final void weigh(double[] logMasses) {
    logs = logMasses;
    level =
        Math.max(
            -Double.MAX_VALUE, logs.length == 0 ? Double.NEGATIVE_INFINITY : Doubles.max(logs));
    double[] masses = masses();
    for (int i = 0; i < masses.length; i++) {
      groupMasses[groupOf(i)] += masses[i];
    }
    mass = groupMasses[0] + groupMasses[1] + groupMasses[2];
  }

  /** Takes each function's values at its nodes, which begin at an offset. */
  final void measure(double[][] values, int offset) {
    moments = new double[5 * values.length];
    floors = new double[values.length];
    double[] masses = masses();
    for (int j = 0; j < values.length && mass > 0; j++) {
      double mean = 0;
      for (int i = 0; i < masses.length; i++) {
        mean += masses[i] > 0 ? masses[i] / mass * values[j][offset + i] : 0;
      }
      moments[5 * j] = mean;
      for (int i = 0; i < masses.length; i++) {
        double term = masses[i] > 0 ? masses[i] * (values[j][offset + i] - mean) : 0;
        moments[5 * j + 1] += Math.abs(term) / mass;
        moments[5 * j + 2 + groupOf(i)] += term;
      }
    }
  }

  /**
   * Returns the error of a function's integral about a mean, in units of the largest node's mass.
   */
  final double errorAbout(int function, double mean) {
    double gap = moments[5 * function] - mean;
    return error(
        moments[5 * function + 2] + gap * groupMasses[0],
        moments[5 * function + 3] + gap * groupMasses[1],
        moments[5 * function + 4] + gap * groupMasses[2]);
  }
}
