package org.riemannstein.integrators.importance;

import com.google.common.collect.Lists;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.result.Figure;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.integrators.shared.BatchEvaluation;
import org.riemannstein.integrators.shared.LaplaceMixture;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Logs;

/**
 * Importance sampling from an adapted mixture, on scrambled low-discrepancy points. Independent
 * scrambles give the margin.
 */
final class ImportanceSampling implements Integrator {
  private static final int REPLICATES = 16;

  /**
   * In standard errors: Student's 2.13 for so many replicates, and a third more since weights are
   * skewed.
   */
  private static final double WIDTH = 2.9;

  /** With fewer evaluations there is nothing to learn. */
  private static final int LEAST = 512;

  /** Rounds of adaptation where the first proposal is good, and the most where it is far off. */
  private static final int ADAPTATIONS = 4;

  private static final int MOST_ADAPTATIONS = 24;

  /**
   * Weights are tempered until the draws are worth this fraction of their number, so that a
   * proposal that is far off moves by steps.
   */
  private static final double TEMPERED_EFFICIENCY = 0.1;

  /** A proposal whose draws are worth less than this fraction of their number gets more parts. */
  private static final double GOOD_EFFICIENCY = 0.5;

  private static final int NEW_PARTS = 4;

  /** With fewer effective draws, the heaviest has probably not been drawn yet. */
  private static final double LEAST_EFFECTIVE = 50;

  private static final int BLOCK = 256;

  /** The points are kept, in at most 64 MB. */
  private static final long MOST_NUMBERS = 8 << 20;

  /** The draws of one task. Its sums are in units of exp(level). */
  private static final class Block {
    final int replicate;
    final List<double[]> points;
    final double[] weights;
    final double level;
    double[][] values = {};

    Block(int replicate, List<double[]> points, double[] logWeights) {
      this.replicate = replicate;
      this.points = points;
      level = Math.max(Doubles.max(logWeights), -Double.MAX_VALUE);
      weights = Arrays.stream(logWeights).map(log -> Math.exp(log - level)).toArray();
    }
  }

  private final BatchEvaluation batch;
  private final ScrambledSobol sobol;
  private final int width;
  private final List<Block> blocks = new ArrayList<>();
  private Proposal proposal;
  private final boolean isMeasured;
  private List<Observable> observables = List.of();
  private List<Integral> integrals = List.of();
  private double[] scales = {};
  private Figure logMass = new Figure(Double.NaN, Double.POSITIVE_INFINITY);
  private int drawn;
  private double effective;

  private ImportanceSampling(Proposal proposal, BatchEvaluation batch, Atlas atlas, long seed) {
    this.proposal = proposal;
    this.batch = batch;
    isMeasured = atlas.isMeasured();
    width = atlas.manifold().ambientDimension();
    sobol = new ScrambledSobol(proposal.uniforms(), seed);
  }

  static Optional<Integrator> start(
      LaplaceMixture laplace, BatchEvaluation batch, long evaluations, long seed) {
    Manifold manifold = laplace.atlas().manifold();
    Optional<Proposal> first = evaluations < LEAST ? Optional.empty() : Proposal.of(laplace);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    ImportanceSampling sampling = new ImportanceSampling(first.get(), batch, laplace.atlas(), seed);
    long mostPilot = Math.min(evaluations / (4 * ADAPTATIONS), 1024L + 100L * manifold.dimension());
    int pilot = Integer.highestOneBit((int) mostPilot);
    if (pilot >= BLOCK) {
      sampling.adapt(pilot, Math.min(MOST_ADAPTATIONS, evaluations / 4 / pilot));
    }
    sampling.add(Integer.highestOneBit((int) Math.min(evaluations * 3 / 4 / REPLICATES, BLOCK)));
    return Double.isFinite(sampling.logMass.value()) ? Optional.of(sampling) : Optional.empty();
  }

  private void adapt(int count, long mostRounds) {
    int[][] bits = sobol.bits(0, count);
    for (int round = 0, sound = 0; sound < ADAPTATIONS && round < mostRounds; round++) {
      double[][] uniforms = sobol.scramble(bits, REPLICATES + round);
      Proposal.Draw[] draws = new Proposal.Draw[count];
      double[] logs = new double[count];
      IntConsumer task =
          block -> {
            int from = block * BLOCK;
            List<Proposal.Draw> own = Tabulate.list(BLOCK, i -> proposal.draw(uniforms[from + i]));
            System.arraycopy(own.toArray(Proposal.Draw[]::new), 0, draws, from, BLOCK);
            System.arraycopy(logWeights(own), 0, logs, from, BLOCK);
          };
      batch.workers().forEach(count / BLOCK, task);
      if (!Double.isFinite(Logs.sum(logs))) {
        return;
      }
      double[] weights = tempered(logs, 1);
      double efficiency = 1 / Vectors.dot(weights, weights) / count;
      for (double power = 0.8;
          Vectors.dot(weights, weights) * count * TEMPERED_EFFICIENCY > 1 && power > 1e-3;
          power *= 0.8) {
        weights = tempered(logs, power);
      }
      sound += efficiency < TEMPERED_EFFICIENCY ? 0 : 1;
      proposal =
          round % 6 == 1 && efficiency < GOOD_EFFICIENCY
              ? proposal.enriched(List.of(draws), weights, NEW_PARTS)
              : proposal.adapted(List.of(draws), weights);
    }
  }

  private static double[] tempered(double[] logWeights, double power) {
    double total = Logs.sum(Vectors.times(power, logWeights));
    return Arrays.stream(logWeights).map(log -> Math.exp(power * log - total)).toArray();
  }

  private double[] logWeights(List<Proposal.Draw> draws) {
    double[] logs = draws.stream().mapToDouble(draw -> -draw.logDensity()).toArray();
    batch.weigh(Lists.transform(draws, Proposal.Draw::point), logs);
    return logs;
  }

  /** Adds so many draws to each replicate. */
  private void add(int count) {
    Tiling tiling = new Tiling(count, BLOCK);

    List<int[][]> bits =
        Tabulate.list(
            tiling.count(), tile -> sobol.bits(drawn + tiling.start(tile), tiling.length(tile)));
    IntFunction<Block> make = task -> draw(bits.get(task / REPLICATES), task % REPLICATES);
    blocks.addAll(Tabulate.list(batch.workers(), tiling.count() * REPLICATES, make));
    drawn += count;

    accumulate();
  }

  private Block draw(int[][] bits, int replicate) {
    List<Proposal.Draw> draws =
        Arrays.stream(sobol.scramble(bits, replicate)).map(proposal::draw).toList();
    List<double[]> points = draws.stream().map(Proposal.Draw::point).toList();
    Block block = new Block(replicate, points, logWeights(draws));
    measure(block);
    return block;
  }

  /**
   * Keeps, for each function, its mean in the block, its absolute deviation, and the sum of its
   * squared terms.
   */
  private void measure(Block block) {
    int[] used = Indices.where(block.weights.length, i -> block.weights[i] > 0);
    List<double[]> places = batch.places(Arrays.stream(used).mapToObj(block.points::get).toList());
    double[] weights = Indices.pick(block.weights, used);
    double mass = Arrays.stream(weights).sum();
    block.values = new double[observables.size()][];
    for (int j = 0; j < observables.size(); j++) {
      double[] values = used.length == 0 ? weights : observables.get(j).at(places);
      // Far out a function may overflow, or fall just outside its domain, where there is no weight
      // to speak of.
      Arrays.setAll(values, i -> Double.isFinite(values[i]) || weights[i] > 1e-12 ? values[i] : 0);
      double mean = used.length == 0 ? 0 : Vectors.dot(weights, values) / mass;
      double deviation = 0;
      for (int i = 0; i < values.length; i++) {
        deviation += weights[i] * Math.abs(values[i] - mean);
      }
      block.values[j] = new double[] {mean, deviation};
    }
  }

  private void accumulate() {
    double[] masses =
        blocks.stream().mapToDouble(block -> Arrays.stream(block.weights).sum()).toArray();
    double total =
        Logs.sum(Tabulate.doubles(masses.length, b -> blocks.get(b).level + Math.log(masses[b])));
    scales = blocks.stream().mapToDouble(block -> Math.exp(block.level - total)).toArray();
    // The log of the total is rounded, and the fractions must still sum to 1.
    scales = Vectors.times(1 / Vectors.dot(scales, masses), scales);
    double[] fractions = Vectors.times(scales, masses);
    double[] squares =
        blocks.stream().mapToDouble(b -> Vectors.dot(b.weights, b.weights)).toArray();
    effective = 1 / Arrays.stream(Vectors.times(Vectors.times(scales, scales), squares)).sum();
    double inflation = effective >= LEAST_EFFECTIVE ? 1 : Double.POSITIVE_INFINITY;
    logMass =
        new Figure(total - Math.log((double) drawn * REPLICATES), inflation * margin(fractions));
    integrals = Tabulate.list(observables.size(), j -> integral(j, fractions, inflation));
  }

  private Integral integral(int j, double[] fractions, double inflation) {
    double[] means = blocks.stream().mapToDouble(block -> block.values[j][0]).toArray();
    double mean = Vectors.dot(fractions, means);
    double[] terms =
        Vectors.times(fractions, Arrays.stream(means).map(own -> own - mean).toArray());
    double spread =
        IntStream.range(0, terms.length)
            .mapToDouble(b -> Math.max(Math.abs(terms[b]), scales[b] * blocks.get(b).values[j][1]))
            .sum();
    // A region that no draw has reached may still hold three effective draws' worth.
    double margin = spread == 0 ? 3 / effective : margin(terms) + 16 * Math.ulp(mean);
    return new Integral(
        mean, Double.isNaN(margin) ? Double.POSITIVE_INFINITY : inflation * margin, spread, false);
  }

  /** Returns the margin of a sum over the blocks. */
  private double margin(double[] terms) {
    double[] sums = new double[REPLICATES];
    for (int b = 0; b < terms.length; b++) {
      sums[blocks.get(b).replicate] += terms[b];
    }
    return WIDTH * Math.sqrt(REPLICATES * Stats.of(sums).sampleVariance()) + Double.MIN_NORMAL;
  }

  @Override
  public double rate() {
    return 0.6;
  }

  @Override
  public double overhead() {
    return proposal.cost();
  }

  @Override
  public void track(List<Observable> functions) {
    observables = functions;
    batch.workers().forEach(blocks.size(), b -> measure(blocks.get(b)));
    accumulate();
  }

  @Override
  public List<Integral> integrals() {
    return integrals;
  }

  @Override
  public Optional<Figure> logMass() {
    return Optional.of(logMass).filter(any -> isMeasured);
  }

  /** Doubles the draws, since Sobol points are even only in powers of two. */
  @Override
  public boolean refine(double[] urgency, long evaluations) {
    long more = (long) drawn * REPLICATES;
    if (more > evaluations
        || 2 * more * (width + 4) > Math.min(MOST_NUMBERS, Runtime.getRuntime().maxMemory() / 32)) {
      return false;
    }
    add(drawn);
    return true;
  }

  @Override
  public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
    for (int b = 0; b < blocks.size(); b++) {
      consumer.accept(blocks.get(b).points, Vectors.times(scales[b], blocks.get(b).weights));
    }
  }
}
