package org.riemannstein.integrators.variates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.integrators.nuts.PhaseSpace;

/**
 * Evaluates control variates at a draw. With b = H + Πs, the field g Πeₐ gives g bₐ + (Π grad g)ₐ,
 * and a function h of a hub times a field v gives h τv + v · grad h. Each has mean zero. Immutable.
 */
final class SteinFeatures {
  /**
   * Three sigmoids and a hinge. They follow a scale's own shape, which polynomials in its log do
   * not.
   */
  static final int HUB_FUNCTIONS = 4;

  // A draw is laid out as the number 1 and then these parts, each with an entry for every axis.
  private static final int STANDARD = 0;
  private static final int DRIFT = 1;
  private static final int RAW = 2;
  private static final int SIGMOID = 3;
  private static final int SLOPE = 4;

  private final int size;
  private final double[] centre;
  private final double[] inverseSpread;
  private final int[] hubs;
  private final int modulated;

  // Field j is the sum of factor · first · second over its run of products.
  private final int[] ends;
  private final int[] firsts;
  private final int[] seconds;
  private final double[] factors;

  /** For each hub, pairs of a field that moves it and the entry that says how fast. */
  private final int[][] movers;

  private record Product(double factor, int first, int second) {}

  SteinFeatures(VectorFields chosen, double[] centre, double[] spread) {
    this.centre = centre;
    size = centre.length;
    inverseSpread = Arrays.stream(spread).map(own -> own > 0 ? 1 / own : 0).toArray();
    hubs = chosen.hubs;
    modulated = chosen.modulated;
    List<Product> products = new ArrayList<>();
    ends = new int[chosen.fields.size()];
    for (int j = 0; j < ends.length; j++) {
      chosen.fields.get(j).forEach(term -> expand(term, chosen.leafOf(term.axis()), products));
      ends[j] = products.size();
    }
    firsts = products.stream().mapToInt(Product::first).toArray();
    seconds = products.stream().mapToInt(Product::second).toArray();
    factors = products.stream().mapToDouble(Product::factor).toArray();
    movers =
        Arrays.stream(hubs)
            .mapToObj(
                hub ->
                    IntStream.range(0, modulated)
                        .flatMap(
                            j ->
                                chosen.fields.get(j).stream()
                                    .filter(term -> term.axis() == hub)
                                    .flatMapToInt(term -> IntStream.of(j, coefficient(term))))
                        .toArray())
            .toArray(int[][]::new);
  }

  private int at(int part, int axis) {
    return 1 + part * size + axis;
  }

  private int coefficient(VectorFields.Term term) {
    return term.shape() == VectorFields.Shape.ONE
        ? 0
        : at(term.shape() == VectorFields.Shape.LINEAR ? STANDARD : SIGMOID, term.coordinate());
  }

  /** On a sphere Π = I − xxᵀ, and on rotations ΠZ = (Z − X Zᵀ X) / 2. */
  private void expand(VectorFields.Term term, Factor leaf, List<Product> products) {
    products.add(new Product(1, coefficient(term), at(DRIFT, term.axis())));
    int own = term.axis() - leaf.offset();
    int other = term.coordinate() - leaf.offset();
    if (term.shape() == VectorFields.Shape.ONE || other < 0 || other >= leaf.size()) {
      return;
    }
    boolean isRotation = PhaseSpace.isRotation(leaf);
    double factor = inverseSpread[term.coordinate()] * (isRotation ? 0.5 : 1);
    if (own == other) {
      products.add(
          new Product(
              factor, 0, term.shape() == VectorFields.Shape.LINEAR ? 0 : at(SLOPE, term.axis())));
    }
    if (!PhaseSpace.isFlat(leaf)) {
      products.add(
          new Product(
              -factor,
              at(RAW, leaf.offset() + (isRotation ? own / 3 * 3 + other % 3 : own)),
              at(RAW, leaf.offset() + (isRotation ? other / 3 * 3 + own % 3 : other))));
    }
  }

  /** Returns the number of control variates. */
  int count() {
    return ends.length + hubs.length * HUB_FUNCTIONS * modulated;
  }

  /** One thread's working memory. */
  final class Workspace {
    private final double[] entries = new double[1 + 5 * size];
    private final double[] fields = new double[ends.length];
    private final double[][] sums = new double[1 + hubs.length * HUB_FUNCTIONS][];

    Workspace() {
      Arrays.setAll(sums, k -> new double[k == 0 ? ends.length : modulated]);
    }

    /** Adds the control variates at a position with this drift. */
    void add(double[] position, double[] drift) {
      layOut(position, drift);
      for (int j = 0, k = 0; j < ends.length; j++) {
        double sum = 0;
        for (; k < ends[j]; k++) {
          sum += factors[k] * entries[firsts[k]] * entries[seconds[k]];
        }
        fields[j] = sum;
      }
      accumulate(1, sums[0]);
      for (int h = 0; h < hubs.length; h++) {
        for (int k = 0; k < HUB_FUNCTIONS; k++) {
          addModulated(h, k, sums[1 + h * HUB_FUNCTIONS + k]);
        }
      }
    }

    private void layOut(double[] position, double[] drift) {
      entries[0] = 1;
      System.arraycopy(drift, 0, entries, at(DRIFT, 0), size);
      System.arraycopy(position, 0, entries, at(RAW, 0), size);
      for (int axis = 0; axis < size; axis++) {
        double y = (position[axis] - centre[axis]) * inverseSpread[axis];
        double inverse = 1 / Math.sqrt(1 + y * y);
        entries[at(STANDARD, axis)] = y;
        entries[at(SIGMOID, axis)] = y * inverse;
        entries[at(SLOPE, axis)] = inverse * inverse * inverse;
      }
    }

    private void addModulated(int hub, int function, double[] sum) {
      boolean isHinge = function == HUB_FUNCTIONS - 1;
      double t = entries[at(STANDARD, hubs[hub])] - (isHinge ? 0.5 : function - 1);
      double root = Math.sqrt(1 + t * t);
      double value = isHinge ? (t + root) * (t + root) : t / root;
      double slope =
          inverseSpread[hubs[hub]] * (isHinge ? 2 * value / root : 1 / (root * root * root));
      accumulate(value, sum);
      int[] own = movers[hub];
      for (int k = 0; k < own.length; k += 2) {
        sum[own[k]] += slope * entries[own[k + 1]];
      }
    }

    private void accumulate(double factor, double[] sum) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += factor * fields[j];
      }
    }

    /**
     * Returns the means over the so many draws that were added, and then a 1 for the constant. It
     * starts afresh.
     */
    double[] take(int draws) {
      double[] means = new double[count() + 1];
      int next = 0;
      for (double[] sum : sums) {
        for (int j = 0; j < sum.length; j++) {
          means[next++] = sum[j] / draws;
          sum[j] = 0;
        }
      }
      means[next] = 1;
      return means;
    }
  }
}
