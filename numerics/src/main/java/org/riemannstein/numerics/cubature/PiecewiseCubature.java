package org.riemannstein.numerics.cubature;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.numerics.sample.Resampling;

/** Sums over pieces, and refines those with the largest errors in turn. */
public abstract class PiecewiseCubature implements Integrator {
  /** Each round refines the pieces that make this share of the error. */
  private static final double ROUND_SHARE = 0.75;

  /** Nodes that are evaluated together. */
  private static final int BLOCK = 1024;

  /** A piece with a smaller share of the mass moves no mean that exists. */
  private static final double NEGLIGIBLE = 1e-30;

  private static final double ROUNDING = 1e-12;

  private final MethodRequest request;
  private List<Piece> pieces = List.of();
  private List<Observable> functions = List.of();
  private List<Integral> integrals = List.of();
  private Figure logMass = new Figure(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private double highest = Double.NEGATIVE_INFINITY;

  /** What turns each piece's units into shares of the whole mass. */
  private double[] scales = {};

  private double[] unseen = {};

  protected PiecewiseCubature(MethodRequest request) {
    this.request = request;
  }

  /**
   * Returns a margin from the sum of the pieces' errors and the root of the sum of their squares,
   * given whether the function is known to have a step or a kink.
   */
  protected abstract double margin(double sum, double root, boolean hasEdges);

  /** Evaluates the density on the first pieces, and returns whether it has any mass there. */
  protected final boolean start(List<? extends Piece> first) {
    adopt(List.of(), List.copyOf(first));
    return Double.isFinite(logMass.value());
  }

  protected final List<Piece> pieces() {
    return pieces;
  }

  /** Returns a piece's share of the mass. */
  protected final double share(int piece) {
    return scales[piece] * pieces.get(piece).mass;
  }

  private void adopt(List<Piece> kept, List<Piece> fresh) {
    List<List<Piece>> blocks = blocks(fresh, piece -> piece.logWeights().length);
    highest =
        Math.max(
            highest,
            Tabulate.list(request.workers(), blocks.size(), k -> evaluate(blocks.get(k))).stream()
                .mapToDouble(top -> top)
                .max()
                .orElse(highest));
    pieces = ImmutableList.<Piece>builder().addAll(kept).addAll(fresh).build();
    double level = pieces.stream().mapToDouble(piece -> piece.level).max().orElse(0);
    double[] relative = Tabulate.doubles(pieces.size(), c -> Math.exp(pieces.get(c).level - level));
    double total =
        IntStream.range(0, relative.length)
            .mapToDouble(c -> relative[c] * pieces.get(c).mass)
            .sum();
    double log = level + Math.log(total);
    scales = Vectors.times(1 / total, relative);
    unseen = Tabulate.doubles(scales.length, c -> Math.exp(pieces.get(c).logUnseen(highest) - log));
    logMass = new Figure(log, margin(this::massError, false) + ROUNDING + 8 * Math.ulp(log));
    sum();
  }

  private static List<List<Piece>> blocks(List<Piece> all, ToIntFunction<Piece> size) {
    List<List<Piece>> blocks = new ArrayList<>();
    for (int from = 0, to = 0; from < all.size(); from = to) {
      for (int nodes = 0; to < all.size() && nodes < BLOCK; to++) {
        nodes += size.applyAsInt(all.get(to));
      }
      blocks.add(all.subList(from, to));
    }
    return blocks;
  }

  private static List<double[]> nodesOf(List<Piece> block) {
    List<double[]> nodes = new ArrayList<>();
    block.forEach(piece -> nodes.addAll(piece.nodes()));
    return nodes;
  }

  /** Returns the log of the greatest density among the nodes. */
  private double evaluate(List<Piece> block) {
    List<double[]> nodes = nodesOf(block);
    double[] logs = request.logDensities(nodes);
    int from = 0;
    for (Piece piece : block) {
      double[] weights = piece.logWeights();
      piece.weigh(Vectors.plus(weights, 1, Arrays.copyOfRange(logs, from, from + weights.length)));
      from += weights.length;
    }
    measure(block, nodes);
    return logs.length == 0 ? Double.NEGATIVE_INFINITY : Doubles.max(logs);
  }

  private void measure(List<Piece> block, List<double[]> nodes) {
    List<double[]> places =
        functions.isEmpty() ? List.of() : Observables.places(request.manifold(), nodes);
    double[][] values =
        functions.stream().map(function -> function.at(places)).toArray(double[][]::new);
    int from = 0;
    for (Piece piece : block) {
      piece.measure(values, from);
      from += piece.logs.length;
    }
  }

  @Override
  public final void track(List<Observable> tracked) {
    functions = tracked;
    List<Piece> heavy = new ArrayList<>();
    for (int c = 0; c < scales.length; c++) {
      if (share(c) > NEGLIGIBLE && !tracked.isEmpty()) {
        heavy.add(pieces.get(c));
      } else {
        pieces.get(c).clear(tracked.size());
      }
    }
    List<List<Piece>> blocks = blocks(heavy, piece -> piece.logs.length);
    request.workers().forEach(blocks.size(), k -> measure(blocks.get(k), nodesOf(blocks.get(k))));
    sum();
  }

  private void sum() {
    integrals = Tabulate.list(request.workers(), functions.size(), this::integral);
  }

  private Integral integral(int function) {
    double origin =
        pieces.get(Indices.largest(Tabulate.doubles(scales.length, this::share))).mean(function);
    double shift = 0;
    for (int c = 0; c < scales.length; c++) {
      shift += share(c) * (pieces.get(c).mean(function) - origin);
    }
    double mean = origin + shift;
    double deviation = 0;
    for (int c = 0; c < scales.length; c++) {
      deviation += share(c) * distance(c, function, mean);
    }
    double spread = deviation;
    return new Integral(
        mean,
        margin(c -> error(c, function, mean, spread), !functions.get(function).edges().isEmpty())
            + ROUNDING * spread
            + 16 * Math.ulp(mean),
        spread,
        false);
  }

  private double distance(int piece, int function, double mean) {
    Piece own = pieces.get(piece);
    return Math.max(Math.abs(own.mean(function) - mean), own.deviation(function));
  }

  private double massError(int index) {
    Piece piece = pieces.get(index);
    return scales[index] * piece.error(piece.groupMasses) + unseen[index];
  }

  private double error(int piece, int function, double mean, double spread) {
    Piece own = pieces.get(piece);
    return Math.max(scales[piece] * own.errorAbout(function, mean), own.floors[function])
        + (unseen[piece] > NEGLIGIBLE
            ? unseen[piece] * (distance(piece, function, mean) + spread)
            : 0);
  }

  private double margin(IntToDoubleFunction error, boolean hasEdges) {
    double sum = 0;
    double squares = 0;
    for (int c = 0; c < scales.length; c++) {
      double own = error.applyAsDouble(c);
      sum += own;
      squares += own * own;
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : margin(sum, Math.sqrt(squares), hasEdges);
  }

  @Override
  public final List<Integral> integrals() {
    return integrals;
  }

  @Override
  public final Optional<Figure> logMass() {
    return Optional.of(logMass);
  }

  @Override
  public final boolean refine(double[] urgency, long evaluations) {
    double[] errors =
        Tabulate.doubles(
            scales.length,
            c -> {
              double error = urgency[functions.size()] * massError(c);
              for (int j = 0; j < functions.size(); j++) {
                error +=
                    urgency[j] > 0
                        ? urgency[j]
                            * error(c, j, integrals.get(j).value(), integrals.get(j).spread())
                        : 0;
              }
              return error;
            });
    double wanted = ROUND_SHARE * Arrays.stream(errors).sum();
    long room =
        Math.min(
            evaluations, 20_000 + pieces.stream().mapToLong(piece -> piece.logs.length).sum() / 2);
    long left = evaluations;
    List<Integer> chosen = new ArrayList<>();
    for (int c : Indices.ascending(Vectors.times(-1, errors))) {
      if (!(wanted > 0 && errors[c] > 0) || room <= 0 || pieces.get(c).refinedSize() > left / 2) {
        break;
      }
      room -= pieces.get(c).refinedSize();
      left -= pieces.get(c).refinedSize();
      wanted -= errors[c];
      chosen.add(c);
    }
    List<List<Piece>> parts =
        Tabulate.list(request.workers(), chosen.size(), k -> pieces.get(chosen.get(k)).refined());
    BitSet replaced = new BitSet();
    IntStream.range(0, parts.size())
        .filter(k -> !parts.get(k).isEmpty())
        .forEach(k -> replaced.set(chosen.get(k)));
    double[][] earlier = chosen.stream().map(this::scatter).toArray(double[][]::new);
    adopt(
        Tabulate.list(Indices.where(scales.length, c -> !replaced.get(c)), pieces::get),
        parts.stream().flatMap(List::stream).toList());
    if (parts.stream().allMatch(own -> own.size() == 1)) {
      inheritErrors(earlier);
    }
    return !replaced.isEmpty();
  }

  private double[] scatter(int piece) {
    return Tabulate.doubles(
        functions.size(),
        j -> scales[piece] * pieces.get(piece).errorAbout(j, integrals.get(j).value()));
  }

  /**
   * A rule whose groups agree by chance would never be refined again. So each of the newest keeps
   * at least that share of its parent's error which they all kept together.
   */
  private void inheritErrors(double[][] earlier) {
    int from = pieces.size() - earlier.length;
    List<double[]> later = Tabulate.list(earlier.length, k -> scatter(from + k));
    for (int j = 0; j < functions.size(); j++) {
      double before = 0;
      double after = 0;
      for (int k = 0; k < earlier.length; k++) {
        before += earlier[k][j];
        after += later.get(k)[j];
      }
      for (int k = 0; k < earlier.length; k++) {
        pieces.get(from + k).floors[j] = earlier[k][j] * (after < before ? after / before : 1);
      }
    }
    sum();
  }

  @Override
  public final void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
    for (int c = 0; c < scales.length; c++) {
      if (share(c) > NEGLIGIBLE) {
        consumer.accept(pieces.get(c).nodes(), Vectors.times(scales[c], pieces.get(c).masses()));
      }
    }
  }

  @Override
  public final Optional<List<double[]>> draws(int count, RandomGenerator random) {
    int[] counts = new int[scales.length];
    Arrays.stream(
            Resampling.systematic(Tabulate.doubles(scales.length, this::share), count, random))
        .forEach(c -> counts[c]++);
    List<double[]> draws = new ArrayList<>();
    Arrays.stream(Indices.where(counts.length, c -> counts[c] > 0))
        .forEach(c -> draws.addAll(pieces.get(c).draws(counts[c], random)));
    return Optional.of(Resampling.shuffled(draws, random));
  }
}
