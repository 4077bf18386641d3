package org.riemannstein.core.diagnosis;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Regression;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/**
 * Tries the usual mistakes in a table of scores, to see whether undoing one restores Stein's
 * identity.
 */
final class ScoreMisspecification {
  /** Columns that a message lists. */
  private static final int MOST_NAMED = 6;

  /** Axes that are tried against each other. */
  private static final int MOST_COMPARED = 64;

  private final Manifold manifold;
  private final ScaleGroups groups;
  private final SteinIdentityCheck balance;
  private final double[][] scores;
  private final int[] unbounded;

  ScoreMisspecification(Sample sample, SteinIdentityCheck balance) {
    this.balance = balance;
    manifold = sample.manifold();
    groups = new ScaleGroups(manifold);
    scores = balance.byAxis(sample::score);
    unbounded = ScaleGroups.unboundedAxes(manifold);
  }

  /** Returns the likely slip and its cure, if one explains some of the failing axes. */
  Optional<String> explain(int[] failing) {
    Map<String, List<Integer>> axesBySlip = new LinkedHashMap<>();
    for (int axis : Indices.pick(failing, Indices.spread(failing.length, MOST_COMPARED))) {
      slip(axis, failing)
          .ifPresent(slip -> axesBySlip.computeIfAbsent(slip, key -> new ArrayList<>()).add(axis));
    }
    // Among many poor axes, one may fit a slip by chance.
    if (2 * axesBySlip.values().stream().mapToInt(List::size).sum()
            < Math.min(failing.length, MOST_COMPARED)
        || axesBySlip.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        axesBySlip.entrySet().stream()
            .map(
                slip ->
                    "the scores in " + name(Ints.toArray(slip.getValue())) + " " + slip.getKey())
            .collect(Collectors.joining("; and ")));
  }

  private Optional<String> slip(int axis, int[] failing) {
    double[] position = balance.position(axis);
    if (balance.excessIfNegated(axis, scores) == 0 || pointsOutward(axis)) {
      return Optional.of(
          "seem to have the wrong sign, as the gradient of an energy has; set scores.negate, or"
              + " change their sign");
    }
    if (!groups.isFlat(groups.of(axis))) {
      return Optional.empty();
    }
    if (Doubles.min(position) > 0
        && Doubles.max(position) < 1
        && fits(axis, x -> Math.log(x / (1 - x)))) {
      return Optional.of(
          "seem to be for the logit of the parameter; give the draws on that unconstrained scale"
              + " too");
    }
    if (Doubles.min(position) > 0 && fits(axis, Math::log)) {
      return Optional.of(
          "seem to be for the log of the parameter; give the draws on that unconstrained scale"
              + " too");
    }
    if (Doubles.min(position) > -1
        && Doubles.max(position) < 1
        && fits(axis, x -> Math.log((1 + x) / (1 - x)))) {
      return Optional.of(
          "seem to be for the logit of a parameter between -1 and 1; give the draws on that"
              + " unconstrained scale too");
    }
    return Arrays.stream(failing)
            .limit(MOST_COMPARED)
            .anyMatch(other -> other != axis && balance.excess(position, scores[other]) == 0)
        ? Optional.of("seem to be in another order than the draws; list both in the same order")
        : Optional.empty();
  }

  private boolean fits(int axis, DoubleUnaryOperator transform) {
    return balance.excess(
            Arrays.stream(balance.position(axis)).map(transform).toArray(), scores[axis])
        == 0;
  }

  /** A true score points inward on the whole, however poor the draws. */
  private boolean pointsOutward(int axis) {
    return Ints.contains(unbounded, axis)
        && Vectors.dot(
                Products.standardized(balance.position(axis)), Products.standardized(scores[axis]))
            > balance.threshold() / Math.sqrt(balance.effectiveSize(axis));
  }

  /**
   * Returns whether the slopes of the scores on the draws are plainly not symmetric, as a
   * gradient's are.
   */
  boolean areNoGradient() {
    int count = unbounded.length;
    if (count < 2 || count > MOST_COMPARED || scores[0].length < 10 * count) {
      return false;
    }
    // Each axis's part that the others do not explain picks out its slope.
    double[][] duals = new double[count][];
    double[] ones = Products.ones(scores[0].length);
    List<double[]> places =
        Tabulate.list(count, k -> Products.centred(balance.position(unbounded[k])));
    Regression all = new Regression(places, ones);
    for (int k = 0; k < count; k++) {
      List<double[]> others = new ArrayList<>(places);
      others.remove(k);
      double[] own = new Regression(others, ones).residual(places.get(k));
      duals[k] = Vectors.times(1 / Vectors.dot(own, own), own);
    }
    double[][] noise = Tabulate.rows(count, k -> all.residual(scores[unbounded[k]]));
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        double[] first = scores[unbounded[a]];
        double[] second = scores[unbounded[b]];
        double gap = Vectors.dot(duals[a], second) - Vectors.dot(duals[b], first);
        double draws =
            Math.min(balance.effectiveSize(unbounded[a]), balance.effectiveSize(unbounded[b]));
        double[] terms =
            Vectors.plus(Vectors.times(duals[a], noise[b]), -1, Vectors.times(duals[b], noise[a]));
        double error = Math.sqrt(ones.length / draws) * Vectors.norm(terms);
        double size =
            Math.sqrt(Math.abs(Vectors.dot(duals[a], first) * Vectors.dot(duals[b], second)));
        if (Math.abs(gap) > balance.threshold() * error + 0.05 * size) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Names the columns of scores that hold some ambient axes, by their number among the scores and
   * their variable.
   */
  String name(int[] axes) {
    List<String> variables = manifold.coordinates().names();
    Set<String> names = new LinkedHashSet<>();
    int first = 0;
    for (Factor leaf : Factor.leavesOf(manifold)) {
      int count = leaf.manifold().coordinates().names().size();
      for (int k = 0; k < count; k++) {
        int own = leaf.offset() + k;
        IntPredicate inFactor = axis -> groups.of(axis) == groups.of(leaf.offset());
        if (count == leaf.size()
            ? Ints.contains(axes, own)
            : Arrays.stream(axes).anyMatch(inFactor)) {
          names.add((first + k + 1) + " (" + variables.get(first + k) + ")");
        }
      }
      first += count;
    }
    return (names.size() == 1 ? "column " : "columns ")
        + names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMED ? " and others" : "");
  }
}
