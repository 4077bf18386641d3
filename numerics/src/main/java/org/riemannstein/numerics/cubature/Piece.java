package org.riemannstein.numerics.cubature;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.random.RandomGenerator;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Resampling;

/**
 * Part of a surface with a rule on it. The rule's nodes fall into a few groups, whose own estimates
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
  private double[] moments = {};

  /** For each tracked function, the least error that it may claim, in shares of the whole mass. */
  double[] floors = {};

  final double[] groupMasses;

  protected Piece(int groups) {
    groupMasses = new double[groups];
  }

  /** Returns the ambient nodes, group after group, and always the same. */
  protected abstract List<double[]> nodes();

  /** Returns the log of each node's share of the area. */
  protected abstract double[] logWeights();

  /** Returns the group of a node, counted from 0. */
  protected abstract int groupOf(int node);

  /** Returns the likely error of a sum, from its groups' parts. */
  protected abstract double error(double[] parts);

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
    for (double part : groupMasses) {
      mass += part;
    }
  }

  /** Takes each function's values at its nodes, which begin at an offset. */
  final void measure(double[][] values, int offset) {
    clear(values.length);
    double[] masses = masses();
    for (int j = 0; j < values.length && mass > 0; j++) {
      double mean = 0;
      for (int i = 0; i < masses.length; i++) {
        mean += masses[i] > 0 ? masses[i] / mass * values[j][offset + i] : 0;
      }
      moments[stride() * j] = mean;
      for (int i = 0; i < masses.length; i++) {
        double term = masses[i] > 0 ? masses[i] * (values[j][offset + i] - mean) : 0;
        moments[stride() * j + 1] += Math.abs(term) / mass;
        moments[stride() * j + 2 + groupOf(i)] += term;
      }
    }
  }

  /**
   * Returns the error of a function's integral about a mean, in units of the largest node's mass.
   */
  final double errorAbout(int function, double mean) {
    double gap = mean(function) - mean;
    double[] parts = new double[groupMasses.length];
    for (int group = 0; group < parts.length; group++) {
      parts[group] = moments[stride() * function + 2 + group] + gap * groupMasses[group];
    }
    return error(parts);
  }

  final double mean(int function) {
    return moments[stride() * function];
  }

  final double deviation(int function) {
    return moments[stride() * function + 1];
  }

  /** Takes so many functions to be 0 on it. */
  final void clear(int functions) {
    moments = new double[stride() * functions];
    floors = new double[functions];
  }

  private int stride() {
    return 2 + groupMasses.length;
  }
}
