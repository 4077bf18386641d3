package org.riemannstein.core.modes;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.points.Survey;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.sample.Sample;

/**
 * How a sample's points lie among the density's modes: which have none, and where valleys divide
 * the rest.
 */
public final class ModeCoverage {
  /** Scores weigh modes well enough across a valley shallower than this in log p. */
  public static final double DEEP_VALLEY = 7;

  /** Across a shallower one, the two sides share too much mass to be fitted apart. */
  private static final double SHALLOW_VALLEY = 2.5;

  private final Sample sample;
  private final Objective objective;
  private final Survey survey;
  private final List<Mode> modes;
  private final Supplier<List<Mode>> missed = Suppliers.memoize(this::withNoPoint);
  private final Supplier<Optional<BasinPartition>> basins =
      Suppliers.memoize(() -> split(DEEP_VALLEY));
  private final Supplier<Optional<BasinPartition>> shallowBasins =
      Suppliers.memoize(() -> split(SHALLOW_VALLEY));

  /** Holds a sample against the survey of its density. */
  public ModeCoverage(Sample sample, DifferentiableDensity density, Survey survey) {
    this.sample = sample;
    objective = new Objective(sample.manifold(), density);
    this.survey = survey;
    modes = Mode.listOf(survey, objective.groups());
  }

  /** Returns the survey. */
  public Survey survey() {
    return survey;
  }

  /** Returns the modes, heaviest first. */
  public List<Mode> modes() {
    return modes;
  }

  /** Returns a mode's share of the mass, by Laplace's approximation. */
  public double share(Mode mode) {
    return 1
        / modes.stream().mapToDouble(other -> Math.exp(other.logMass() - mode.logMass())).sum();
  }

  /** Returns the modes that have no point as near as nearly every draw from them would be. */
  public List<Mode> missed() {
    return missed.get();
  }

  /**
   * A point is near a mode within three standard deviations above the mean of χ², and a little more
   * in few dimensions.
   */
  private List<Mode> withNoPoint() {
    int dimension = objective.manifold().dimension();
    double near = dimension + 3 * Math.sqrt(2 * dimension) + 2;
    BiPredicate<Mode, Integer> holds =
        (mode, i) -> mode.squaredDistance(sample.point(i), objective.groups()) < near;
    return modes.stream()
        .filter(mode -> IntStream.range(0, sample.size()).noneMatch(i -> holds.test(mode, i)))
        .toList();
  }

  /** Returns the sample split at the valleys that scores cannot cross, if there are any. */
  public Optional<BasinPartition> basins() {
    return basins.get();
  }

  /** Returns a finer split, at valleys that scores can cross, though poorly from draws. */
  public Optional<BasinPartition> shallowBasins() {
    return shallowBasins.get();
  }

  /**
   * Returns whether an operator can weigh the basins. It sees the valleys of the tempered density,
   * which are that much shallower.
   */
  public boolean isWeighedBy(Operator operator) {
    return operator.tempering() == 0
        || basins()
            .map(found -> operator.tempering() * found.shallowestValley() < DEEP_VALLEY)
            .orElse(true);
  }

  private Optional<BasinPartition> split(double depth) {
    List<Mode> covered = new ArrayList<>(modes);
    if (covered.size() > 1) {
      covered.removeAll(missed());
    }
    return BasinPartition.of(objective, covered, sample, depth);
  }
}
