package org.riemannstein.integrators.nuts;

import java.util.Arrays;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;

/**
 * One transition of the no-U-turn sampler (Hoffman and Gelman, Journal of Machine Learning Research
 * 15, 2014), with the multinomial choice and the criterion of Betancourt ("A conceptual
 * introduction to Hamiltonian Monte Carlo", 2017). It serves one chain.
 */
final class NoUTurnTransition {
  static final int MOST_DOUBLINGS = 10;

  /**
   * How a trajectory ended. A wall is a place with no density, met with no error in the energy
   * before.
   */
  enum End {
    TURNED,
    DIVERGED,
    WALL
  }

  /** An error in the energy that no stable integrator makes. */
  private static final double DIVERGENT = 1000;

  /** Times are kept modulo this, which no trajectory spans. */
  private static final int RING = 2 << MOST_DOUBLINGS;

  private final ChainState chain;
  private final int size;

  /** The momentum at each time, and the running sum of those up to it. */
  private final double[][] momenta = new double[RING][];

  private final double[][] sums = new double[RING][];

  /** The position and the force at the backward end, and then at the forward one. */
  private final double[][] positions;

  private final double[][] forces;

  private final double[] score;
  private final double[] chosen;
  private final double[] candidate;
  private final double[][] work;
  private final int[] ends = new int[2];
  private double energy;
  private double accepted;
  private int leaves;
  private End end = End.TURNED;

  NoUTurnTransition(ChainState chain) {
    this.chain = chain;
    size = chain.space.size;
    positions = new double[2][size];
    forces = new double[2][size];
    score = new double[size];
    chosen = new double[size];
    candidate = new double[size];
    work = Metric.workspace();
  }

  /**
   * Returns the mean chance of acceptance along the last trajectory, by which the step is tuned.
   */
  double acceptance() {
    return leaves == 0 ? 0 : accepted / leaves;
  }

  /** Moves the chain, with at most 2^doublings evaluations. */
  End advance(Metric metric, int doublings) {
    begin(metric);
    double total = 1;
    for (int depth = 0; depth < doublings; depth++) {
      int side = chain.random.nextBoolean() ? 1 : 0;
      int joint = ends[side];
      double weight = extend(metric, side, 1 << depth);
      if (!(weight >= 0)) {
        break;
      }
      // Favouring the new half moves the chain further.
      if (chain.random.nextDouble() * total < weight) {
        System.arraycopy(candidate, 0, chosen, 0, size);
      }
      total += weight;
      if (hasTurned(ends[0], side == 1 ? joint : joint - 1, ends[1])) {
        break;
      }
    }
    if (!chain.moveTo(chosen)) {
      throw new InvalidInputException(
          "the log density is finite at a place at one call and not at the next; make it a function"
              + " of the point alone");
    }
    return end;
  }

  private void begin(Metric metric) {
    double[] momentum = row(momenta, 0);
    for (int i = 0; i < size; i++) {
      momentum[i] = chain.random.nextGaussian();
    }
    chain.space.project(chain.position, momentum);
    energy = Vectors.dot(momentum, momentum) / 2 - chain.logDensity;
    Arrays.fill(row(sums, -1), 0);
    System.arraycopy(momentum, 0, row(sums, 0), 0, size);
    System.arraycopy(chain.position, 0, chosen, 0, size);
    metric.force(chain.score, forces[0], work);
    System.arraycopy(forces[0], 0, forces[1], 0, size);
    for (int side = 0; side < 2; side++) {
      System.arraycopy(chain.position, 0, positions[side], 0, size);
      ends[side] = 0;
    }
    accepted = 0;
    leaves = 0;
    end = End.TURNED;
  }

  /**
   * Adds so many steps on one side, and returns their weight; −1 if they diverge or turn back on
   * themselves.
   */
  private double extend(Metric metric, int side, int count) {
    int direction = 2 * side - 1;
    double total = 0;
    for (int done = 1; done <= count; done++) {
      double error = leapfrog(metric, side) - energy;
      if (!(error < DIVERGENT)) {
        end = error == Double.POSITIVE_INFINITY ? End.WALL : End.DIVERGED;
        leaves += end == End.WALL ? 0 : 1;
        return -1;
      }
      double weight = Math.exp(Math.min(-error, 600));
      accepted += Math.min(1, weight);
      leaves++;
      total += weight;
      if (done == 1 || chain.random.nextDouble() * total < weight) {
        System.arraycopy(positions[side], 0, candidate, 0, size);
      }
      for (int span = 2; done % span == 0; span *= 2) {
        int first = Math.min(ends[side], ends[side] - direction * (span - 1));
        if (hasTurned(first, first + span / 2 - 1, first + span - 1)) {
          return -1;
        }
      }
    }
    return total;
  }

  /** Takes one step outwards from an end, and returns the energy there. */
  private double leapfrog(Metric metric, int side) {
    int direction = 2 * side - 1;
    double step = direction * chain.step;
    double[] position = positions[side];
    double[] force = forces[side];
    double[] before = row(momenta, ends[side]);
    ends[side] += direction;
    double[] momentum = row(momenta, ends[side]);
    add(before, step / 2, force, momentum);
    metric.drift(position, momentum, step, work);
    if (!chain.space.driftCurved(position, momentum, step, metric.scales)) {
      // A constrained step that finds no way back is only too long.
      leaves++;
      return Double.POSITIVE_INFINITY;
    }
    double logDensity = chain.evaluate(position, score);
    if (logDensity == Double.NEGATIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    metric.force(score, force, work);
    add(momentum, step / 2, force, momentum);
    add(row(sums, ends[side] - side), direction, momentum, row(sums, ends[side] + side - 1));
    return Math.min(Double.MAX_VALUE, Vectors.dot(momentum, momentum) / 2 - logDensity);
  }

  private static void add(double[] a, double factor, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + factor * b[i];
    }
  }

  /**
   * Each half is also tested with one step of the other, since the whole may have come full circle.
   */
  private boolean hasTurned(int first, int middle, int last) {
    return hasTurned(first, last)
        || (last - first > 1 && (hasTurned(first, middle + 1) || hasTurned(middle, last)));
  }

  private boolean hasTurned(int first, int last) {
    double[] before = row(sums, first - 1);
    double[] after = row(sums, last);
    double[] start = row(momenta, first);
    double[] finish = row(momenta, last);
    double atStart = 0;
    double atFinish = 0;
    for (int i = 0; i < size; i++) {
      // Ends that counted in full would outweigh every chord of a compact factor, and never turn.
      double span = after[i] - before[i] - (start[i] + finish[i]) / 2;
      atStart += span * start[i];
      atFinish += span * finish[i];
    }
    return !(atStart > 0 && atFinish > 0);
  }

  private double[] row(double[][] ring, int time) {
    int index = time & (RING - 1);
    if (ring[index] == null) {
      ring[index] = new double[size];
    }
    return ring[index];
  }
}
