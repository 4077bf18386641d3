package org.riemannstein.integrators.nuts;

import java.util.Arrays;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;

/**
 * One transition of the no-U-turn sampler (Hoffman and Gelman, Journal of Machine Learning Research
 * 15, 2014), with the multinomial choice and the criterion of Betancourt ("A conceptual
 * introduction to Hamiltonian Monte Carlo", 2017). A step that errs too much in the energy is
 * halved until it does not, as in WALNUTS (Bou-Rabee, Carpenter, Kleppe and Liu, 2025), so the
 * chain can enter a funnel's neck. It serves one chain.
 */
final class NoUTurnTransition {
  static final int MOST_DOUBLINGS = 10;

  private static final int MOST_HALVINGS = 6;

  /** A step that changes the energy by more is halved. A tuned step seldom does in the bulk. */
  private static final double COARSE = 2;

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

  /** The backward end, the forward one, and room for a step and for its reversal. */
  private final Phase[] tips = new Phase[4];

  private final double[] score;
  private final double[] chosen;
  private final double[] candidate;
  private final double[][] work;
  private final int[] ends = new int[2];
  private double energy;
  private double accepted;
  private int leaves;
  private End end = End.TURNED;
  private long halvesUntil;

  private static final class Phase {
    final double[] position;
    final double[] force;
    final double[] momentum;
    double energy;

    Phase(int size) {
      position = new double[size];
      force = new double[size];
      momentum = new double[size];
    }

    void set(Phase other) {
      System.arraycopy(other.position, 0, position, 0, position.length);
      System.arraycopy(other.force, 0, force, 0, force.length);
      System.arraycopy(other.momentum, 0, momentum, 0, momentum.length);
      energy = other.energy;
    }
  }

  NoUTurnTransition(ChainState chain) {
    this.chain = chain;
    size = chain.space.size;
    Arrays.setAll(tips, k -> new Phase(size));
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

  /** Lets steps be halved until the chain has made so many evaluations. At first none is. */
  void halveUntil(long evaluations) {
    halvesUntil = evaluations;
  }

  /** Moves the chain, with at most 2^doublings steps. */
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
    System.arraycopy(chain.position, 0, tips[0].position, 0, size);
    System.arraycopy(momentum, 0, tips[0].momentum, 0, size);
    metric.force(chain.score, tips[0].force, work);
    tips[0].energy = energy;
    tips[1].set(tips[0]);
    Arrays.fill(ends, 0);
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
      if (!step(metric, side)) {
        return -1;
      }
      double error = tips[side].energy - energy;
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
        System.arraycopy(tips[side].position, 0, candidate, 0, size);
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

  /**
   * Takes one step outwards from an end, unless the way back would be halved differently, which
   * would break detailed balance.
   */
  private boolean step(Metric metric, int side) {
    int direction = 2 * side - 1;
    double step = direction * chain.step;
    Phase reached = tips[2];
    boolean mayHalve = chain.evaluations < halvesUntil;
    int found = refine(metric, tips[side], reached, step, mayHalve ? MOST_HALVINGS : 0);
    int halvings = mayHalve ? found : 0;
    if (halvings > MOST_HALVINGS) {
      end = End.DIVERGED;
      return false;
    }
    if (halvings > 0 && refine(metric, reached, tips[3], -step, halvings - 1) < halvings) {
      return false;
    }
    tips[2] = tips[side];
    tips[side] = reached;
    ends[side] += direction;
    System.arraycopy(reached.momentum, 0, row(momenta, ends[side]), 0, size);
    add(
        row(sums, ends[side] - side),
        direction,
        reached.momentum,
        row(sums, ends[side] + side - 1));
    return true;
  }

  /**
   * Returns the fewest halvings with which a step keeps the energy or meets a wall at once; one
   * more than the most if there are none.
   */
  private int refine(Metric metric, Phase from, Phase to, double step, int most) {
    for (int halvings = 0; halvings <= most; halvings++) {
      to.set(from);
      for (int k = 0; k < 1 << halvings && to.energy < Double.MAX_VALUE; k++) {
        to.energy = leapfrog(metric, to, step / (1 << halvings));
      }
      if (Math.abs(to.energy - from.energy) <= COARSE
          || (halvings == 0 && to.energy == Double.POSITIVE_INFINITY)) {
        return halvings;
      }
    }
    return most + 1;
  }

  /** Returns the energy after one step; ∞ at a wall. */
  private double leapfrog(Metric metric, Phase phase, double step) {
    double[] momentum = phase.momentum;
    add(momentum, step / 2, phase.force, momentum);
    metric.drift(phase.position, momentum, step, work);
    if (!chain.space.driftCurved(phase.position, momentum, step, metric.scales)) {
      // A constrained step that finds no way back is only too long.
      return Double.MAX_VALUE;
    }
    double logDensity = chain.evaluate(phase.position, score);
    if (logDensity == Double.NEGATIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    metric.force(score, phase.force, work);
    add(momentum, step / 2, phase.force, momentum);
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
