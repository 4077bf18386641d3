package org.riemannstein.integrators.cubature;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.result.Figure;
import org.riemannstein.integrators.shared.BatchEvaluation;
import org.riemannstein.integrators.shared.LaplaceMixture;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Resampling;

/**
 * Adaptive cubature: a product Gauss rule on each cell of a cube, and the cells with the largest
 * errors halved in turn, as in Berntsen, Espelid and Genz, "An adaptive algorithm for the
 * approximate calculation of multiple integrals", ACM Transactions on Mathematical Software 17,
 * 1991.
 */
final class Cubature implements Integrator {
  /**
   * Nodes along a cell's side, by dimension. A high order gives many digits, and a low one wastes
   * less on a kink.
   */
  private static final int[] ORDERS = {0, 16, 12, 9, 7};

  static final int MOST_DIMENSIONS = ORDERS.length - 1;

  /** With fewer nodes the error estimate has too few coefficients to judge by. */
  private static final int LEAST_ORDER = 6;

  /** Following ridges may take a few thousand evaluations. */
  private static final int LEAST_FOR_RIDGES = 100_000;

  /**
   * Parts of each axis in the first search for unknown peaks, by dimension: up to some 40,000
   * nodes.
   */
  private static final int[] FIRST_PARTS = {0, 128, 12, 3, 2};

  /** Each round halves the cells that make this fraction of the error. */
  private static final double ROUND_FRACTION = 0.7;

  /**
   * A cell is halved along every axis whose error is within this factor of its worst, which spares
   * the cells in between.
   */
  private static final double LIKE_AXES = 3;

  private final Cube cube;
  private final BatchEvaluation batch;
  private final List<LineRule> rules;
  private final int nodes;
  private List<Cell> cells = List.of();
  private final boolean isMeasured;
  private List<Observable> observables = List.of();
  private List<ErrorCalibration> calibrations;
  private @Nullable GlobalErrorEstimate estimate;

  private Cubature(Cube cube, int order, BatchEvaluation batch, boolean isMeasured) {
    this.cube = cube;
    this.batch = batch;
    this.isMeasured = isMeasured;
    calibrations = newCalibrations(observables);
    rules = Tabulate.list(4, k -> new LineRule(order, k % 2 == 1, k >= 2));
    nodes = IntMath.pow(order, cube.dimension());
  }

  /** Starts a cubature, if the evaluations are enough. */
  static Optional<Integrator> start(
      LaplaceMixture laplace, BatchEvaluation batch, long evaluations, long forSearch) {
    int dimension = laplace.atlas().manifold().dimension();

    Cube cube = new Cube(laplace.atlas(), laplace.peaks(), laplace.fractions());
    if (evaluations > LEAST_FOR_RIDGES) {
      cube.followRidges(
          point -> {
            double[] log = new double[1];
            batch.weigh(List.of(point), log);
            return log[0];
          });
    }
    for (int order = ORDERS[dimension]; order >= LEAST_ORDER; order--) {
      int nodes = IntMath.pow(order, dimension);
      Optional<List<Box>> boxes =
          FirstBoxes.of(cube, 1, evaluations / nodes / (order > LEAST_ORDER ? 8 : 2));
      for (int parts = FIRST_PARTS[dimension]; parts > 2 && boxes.isPresent(); parts /= 2) {
        Optional<List<Box>> finer = FirstBoxes.of(cube, parts, forSearch / nodes);
        if (finer.isPresent()) {
          boxes = finer;
          break;
        }
      }
      if (boxes.isPresent()) {
        Cubature cubature = new Cubature(cube, order, batch, laplace.atlas().isMeasured());

        int count = boxes.get().size();
        cubature.adopt(
            cubature.evaluate(boxes.get(), Collections.nCopies(count, List.of())), count);
        return Optional.<Integrator>of(cubature)
            .filter(any -> Double.isFinite(cubature.estimate().logMass.value()));
      }
    }
    return Optional.empty();
  }

  private List<Cell> evaluate(List<Box> boxes, List<List<KnownEvaluation>> known) {
    IntFunction<ProductRule> grid = k -> new ProductRule(cube, boxes.get(k), rules);
    return Tabulate.list(
        batch.workers(),
        boxes.size(),
        k -> new Cell(grid.apply(k), known.get(k), batch, observables));
  }

  @Override
  public double rate() {
    return 8.0 / cube.dimension();
  }

  @Override
  public void track(List<Observable> functions) {
    observables = functions;
    calibrations = newCalibrations(functions);
    batch.workers().forEach(cells.size(), c -> cells.get(c).measure(functions, batch));
    estimate = null;
  }

  private static List<ErrorCalibration> newCalibrations(List<Observable> functions) {
    return Stream.generate(ErrorCalibration::new).limit(functions.size() + 1L).toList();
  }

  private GlobalErrorEstimate estimate() {
    if (estimate == null) {
      estimate = new GlobalErrorEstimate(cells, calibrations);
    }
    return estimate;
  }

  @Override
  public List<Integral> integrals() {
    return estimate().integrals;
  }

  @Override
  public Optional<Figure> logMass() {
    return Optional.of(estimate().logMass).filter(any -> isMeasured);
  }

  @Override
  public boolean refine(double[] urgency, long evaluations) {
    double[][] errors = new double[cells.size()][];
    double[] priorities = new double[cells.size()];
    double all = 0;
    for (int c = 0; c < priorities.length; c++) {
      errors[c] = weighedErrors(c, urgency);
      for (int axis = 0; axis < errors[c].length; axis++) {
        all += errors[c][axis];
        errors[c][axis] = cells.get(c).grid.box.canHalve(axis) ? errors[c][axis] : 0;
        priorities[c] += errors[c][axis];
      }
    }
    double total = Arrays.stream(priorities).sum();
    double wanted = total < all / 4 ? 0 : ROUND_FRACTION * total;
    long room = Math.min(evaluations / nodes, 16 + cells.size() / 2);
    Map<Integer, int[]> chosen = new LinkedHashMap<>();
    for (int c : Indices.ascending(Vectors.times(-1, priorities))) {
      double[] own = errors[c];
      double worst = Doubles.max(own);
      int[] axes = Indices.where(own.length, axis -> LIKE_AXES * own[axis] > worst);
      room -= 1 << axes.length;
      if (!(wanted > 0 && worst > 0) || room < 0) {
        break;
      }
      wanted -= priorities[c];
      chosen.put(c, axes);
    }
    halve(chosen);
    return !chosen.isEmpty();
  }

  private void halve(Map<Integer, int[]> axesByCell) {
    List<Box> boxes = new ArrayList<>();
    List<List<KnownEvaluation>> known = new ArrayList<>();
    axesByCell.forEach(
        (c, axes) -> {
          boxes.addAll(cells.get(c).grid.box.halved(axes));
          known.addAll(Collections.nCopies(1 << axes.length, cells.get(c).hidden.known));
        });
    List<Cell> next = new ArrayList<>(evaluate(boxes, known));
    int from = 0;
    for (Map.Entry<Integer, int[]> halved : axesByCell.entrySet()) {
      int to = from + (1 << halved.getValue().length);
      estimate()
          .recordHalving(halved.getKey(), halved.getValue(), next.subList(from, to), calibrations);
      from = to;
    }
    calibrations.forEach(ErrorCalibration::endRound);
    IntStream.range(0, cells.size())
        .filter(c -> !axesByCell.containsKey(c))
        .forEach(c -> next.add(cells.get(c)));
    adopt(next, boxes.size());
  }

  /** Takes these as the cells, of which so many at the start are new. */
  private void adopt(List<Cell> next, int fresh) {
    List<KnownEvaluation> onFaces =
        next.stream().limit(fresh).flatMap(cell -> cell.highestOnFaces().stream()).toList();
    Neighbours.inform(next, onFaces).forEach(cell -> cell.measureMissedPeak(observables, batch));
    cells = next;
    estimate = null;
  }

  private double[] weighedErrors(int cell, double[] urgency) {
    double[] errors = Vectors.times(urgency[observables.size()], estimate().massErrors(cell));
    for (int j = 0; j < observables.size(); j++) {
      if (urgency[j] > 0) {
        Integral integral = integrals().get(j);
        double[] own = estimate().errors(cell, j, integral.value(), integral.spread());
        errors = Vectors.plus(errors, urgency[j], own);
      }
    }
    return errors;
  }

  @Override
  public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
    for (int c = 0; c < cells.size(); c++) {
      Cell cell = cells.get(c);
      if (estimate().scales[c] * cell.mass > 0) {
        double[] masses = Vectors.times(cell.grid.weights(), cell.densities());
        consumer.accept(cell.points(), Vectors.times(estimate().scales[c], masses));
      }
    }
  }

  @Override
  public Optional<List<double[]>> draws(int count, RandomGenerator random) {
    double[] masses = Tabulate.doubles(cells.size(), c -> estimate().scales[c] * cells.get(c).mass);
    int[] picks = Resampling.systematic(masses, count, random);
    List<double[]> draws = new ArrayList<>();
    while (draws.size() < count) {
      RunInterruptedException.throwIfInterrupted();
      int cell = picks[draws.size()];
      CellDraws within = new CellDraws(cells.get(cell));
      while (draws.size() < count && picks[draws.size()] == cell) {
        draws.add(within.draw(random));
      }
    }
    return Optional.of(Resampling.shuffled(draws, random));
  }

  @Override
  public double effectiveSize() {
    return Double.POSITIVE_INFINITY;
  }
}
