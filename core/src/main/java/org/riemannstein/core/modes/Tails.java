package org.riemannstein.core.modes;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.sample.Indices;

/**
 * Looks for mass without end: far out along unbounded axes, and at a peak that has no width.
 *
 * @param objective the function whose integral is in question
 * @param support the density, whose walls also end any multiple of it
 */
public record Tails(Objective objective, Objective support, Mode mode) {

  /** A trillion widths out, any tail has reached its final rate of decay. */
  private static final int DOUBLINGS = 40;

  /** Random directions, beside the mode's own axes. */
  private static final int GENERIC_DIRECTIONS = 4;

  /** A peak this far from the origin is where a climb gave up. */
  private static final double FARTHEST_PEAK = 1e25;

  /** A peak narrower than this is a pole, cut off by rounding. */
  private static final double NARROWEST_PEAK = 1e-13;

  /**
   * A ridge whose width is under this share of its length has a correlation of 1, but for rounding.
   */
  private static final double THINNEST_RIDGE = 1e-7;

  /** Past about e^250 the powers of a coordinate in a formula overflow. */
  private static final double LARGEST_LOG_JACOBIAN = 250;

  /**
   * Lengths in a logarithmic chart that stop short of underflow, in a squared variable and in a
   * plain one.
   */
  private static final double[] LONG_STEPS = {-500, -125, 125, 500};

  /** With a slower fall in each unit of such a chart, mass that matters lies beyond underflow. */
  private static final double LEAST_SLOPE = 0.03;

  /** A shell must hold less than the one before by this much in logs, or the sum may diverge. */
  static final double LEAST_DECAY = 0.01;

  /** Shells this far below the peak, in logs, hold nothing. */
  static final double NEGLIGIBLE_DEPTH = 100;

  /** A step that doubles from here in a logarithmic chart stops short of rounding, at e^-36. */
  private static final double LOG_JACOBIAN_BEFORE_WALL = 18;

  /** Returns the most places that {@link #fallOutwards} visits in so many dimensions. */
  public static int mostEvaluations(int dimension) {
    return 2 * DOUBLINGS * (GENERIC_DIRECTIONS + dimension);
  }

  boolean areIntegrable() {
    return hasWidth()
        && !isRidge()
        && Vectors.norm(mode.point()) < FARTHEST_PEAK
        && fallOutwards()
        && !new ImproprietyCheck(objective, mode).isEndless()
        && Factor.leavesOf(objective.manifold()).stream().allMatch(this::fallsAlongVariables)
        && Arrays.stream(mode.axes())
            .allMatch(axis -> isRepresentable(axis, 1) && isRepresentable(axis, -1));
  }

  /** Names the variable and the end at which the mass does not die away, if one alone shows it. */
  public Optional<String> divergentEnd() {
    Coordinates coordinates = objective.manifold().coordinates();
    double[] widths = objective.groups().perAxis(mode.widths());
    for (int k = 0; k < 2 * widths.length; k++) {
      double[] axis = Vectors.axis(widths.length, k / 2);
      int side = k % 2 * 2 - 1;
      boolean hasRunAway = side * mode.point()[k / 2] > 30 && widths[k / 2] > 30;
      if (objective.isUnbounded(k / 2)
          && (hasRunAway || !falls(Vectors.times(widths[k / 2], axis), 1, side))) {
        double[] start = objective.manifold().startingPoint(new SplittableRandom(0));
        double[] change =
            Vectors.plus(
                coordinates.fromPoint(Tangents.step(objective.manifold(), start, side, axis)),
                -1,
                coordinates.fromPoint(start));
        int moved = Indices.largest(Vectors.times(change, change));
        return Optional.of(
            coordinates.names().get(moved) + (change[moved] > 0 ? " grows" : " falls"));
      }
    }
    return Optional.empty();
  }

  /** Returns whether the mass dies away along the mode's axes and along some random rays. */
  public boolean fallOutwards() {
    double[] widths = objective.groups().perAxis(mode.widths());
    int unbounded = (int) IntStream.range(0, widths.length).filter(objective::isUnbounded).count();
    boolean falls = true;
    RandomGenerator random = new SplittableRandom(0);
    for (int k = 0; k < GENERIC_DIRECTIONS && unbounded > 0; k++) {
      double[] ray = Vectors.unit(Vectors.gaussian(widths.length, random));
      falls &= falls(Vectors.times(widths, ray), unbounded, -1, 1);
    }
    return falls && Arrays.stream(mode.axes()).allMatch(axis -> falls(axis, 1, -1, 1));
  }

  /**
   * No finite difference finds the direction of an endless ridge exactly, so the walk along it
   * would fall off. Its length shows it.
   */
  private boolean isRidge() {
    double[] inverse =
        Arrays.stream(objective.groups().perAxis(mode.widths())).map(width -> 1 / width).toArray();
    return Arrays.stream(mode.axes())
        .anyMatch(axis -> Vectors.norm(Vectors.times(inverse, axis)) < THINNEST_RIDGE);
  }

  /**
   * A mode that reaches to where the user's coordinates overflow was ended only by the arithmetic.
   */
  private boolean isRepresentable(double[] axis, int side) {
    double[] edge = Tangents.step(objective.manifold(), mode.point(), side, axis);
    // A factor's Jacobian is a product of about as many such coordinates as it has variables.
    for (Factor leaf : Factor.leavesOf(objective.manifold())) {
      Coordinates own = leaf.manifold().coordinates();
      double atEdge = own.logJacobian(leaf.of(edge));
      if (!(Math.abs(atEdge - own.logJacobian(leaf.of(mode.point()))) < LARGEST_LOG_JACOBIAN
          && Math.abs(atEdge) < LARGEST_LOG_JACOBIAN * own.names().size())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Where p grows as fast as 1/δ towards a rim, or without bound inside, the climb ends only at
   * rounding.
   */
  private boolean hasWidth() {
    Manifold manifold = objective.manifold();
    RandomGenerator random = new SplittableRandom(0);
    double[] point = mode.point();
    double[] inward = Vectors.plus(manifold.startingPoint(random), -1, point);
    if (objective.logBoundaryWeight(point) == 0) {
      return Doubles.min(mode.widths()) > NARROWEST_PEAK;
    }
    double[] outside = Vectors.times(-1e3, inward);
    return riseIsIntegrable(point, outside) && riseIsIntegrable(point, Vectors.times(-1, outside));
  }

  /** Walks up to the rim by bisection, and checks that pδ falls on the way. */
  private boolean riseIsIntegrable(double[] from, double[] direction) {
    double[] bounded =
        Tabulate.doubles(from.length, axis -> objective.isUnbounded(axis) ? 0 : direction[axis]);
    DoubleFunction<double[]> along =
        length -> Tangents.step(objective.manifold(), from, length, bounded);
    double inside = 0;
    double outside = 1;
    for (int halving = 0; halving < 70; halving++) {
      double middle = (inside + outside) / 2;
      boolean within = objective.manifold().contains(along.apply(middle));
      inside = within ? middle : inside;
      outside = within ? outside : middle;
    }
    double near = objective.height(along.apply(inside * (1 - 1e-4)));
    double nearer = objective.height(along.apply(inside * (1 - 1e-8)));
    return outside == 1 || !(nearer > near - LEAST_DECAY && nearer > objective.height(from) - 20);
  }

  /**
   * The mass within a distance t in so many dimensions is finite only if t to that power, times p,
   * falls.
   */
  private boolean falls(double[] direction, int dimensions, int... sides) {
    double[] outward =
        Tabulate.doubles(
            direction.length, axis -> objective.isUnbounded(axis) ? direction[axis] : 0);
    if (mode.squaredDistance(Vectors.plus(mode.point(), 1, outward), objective.groups()) < 0.01) {
      return true;
    }
    boolean falls = true;
    for (int side : sides) {
      double last = Double.POSITIVE_INFINITY;
      double[] reached = mode.point();
      boolean fell = true;
      for (int k = 0; k < DOUBLINGS; k++) {
        Optional<double[]> place =
            objective.travel(mode.point(), side * Math.scalb(1.0, k), outward);
        double shell =
            place.map(objective::logDensity).orElse(Double.NEGATIVE_INFINITY)
                + dimensions * k * Math.log(2);
        if (shell == Double.NEGATIVE_INFINITY) {
          fell = fell || place.isEmpty() || isWall(reached, place.get());
          break;
        }
        reached = place.orElseThrow();
        fell = shell < last - LEAST_DECAY || k < 4;
        last = shell;
        if (shell < mode.logDensity() - NEGLIGIBLE_DEPTH) {
          break;
        }
      }
      falls &= fell;
    }
    return falls;
  }

  /** Returns whether a bound that the user stated, and not rounding, lies between two places. */
  private boolean isWall(double[] inside, double[] outside) {
    return support.isRuledOut(outside)
        && Factor.leavesOf(objective.manifold()).stream()
            .mapToDouble(leaf -> leaf.manifold().coordinates().logJacobian(leaf.of(inside)))
            .allMatch(logJacobian -> Math.abs(logJacobian) < LOG_JACOBIAN_BEFORE_WALL);
  }

  /**
   * Where a chart mixes the variables, as the simplex's does, a ridge that leads to one face
   * follows no axis.
   */
  private boolean fallsAlongVariables(Factor leaf) {
    Coordinates own = leaf.manifold().coordinates();
    int count = own.names().size();
    if (!leaf.manifold().has(FlatSpace.class) || count == leaf.size()) {
      return true;
    }
    double[] origin = new double[leaf.size()];
    double[] base = own.ambientScore(origin, new double[count]);
    double[] from = leaf.of(mode.point());
    for (int variable = 0; variable < count; variable++) {
      double[] direction =
          Vectors.unit(
              Vectors.plus(own.ambientScore(origin, Vectors.axis(count, variable)), -1, base));
      for (double length : LONG_STEPS) {
        double[] to = Vectors.plus(from, length, direction);
        double[] place = mode.point();
        leaf.put(to, place);
        boolean logarithmic =
            Math.abs(own.logJacobian(to) - own.logJacobian(from)) > Math.abs(length) / 2;
        if (logarithmic
            && objective.logDensity(place) > mode.logDensity() - LEAST_SLOPE * Math.abs(length)) {
          return false;
        }
      }
    }
    return true;
  }
}
