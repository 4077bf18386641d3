package org.riemannstein.core.selection;

import com.google.common.math.Stats;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.core.modes.BasinPartition;
import org.riemannstein.core.modes.ModeCoverage;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Sample;

/**
 * Where valleys divide the density, sets the fit of all the points against one made basin by basin.
 */
public final class PiecewiseFitting {
  private PiecewiseFitting() {}

  /** Returns the better of each integrand's two answers, given those on all the points. */
  public static List<Answer> improve(
      List<Answer> whole,
      Fitting fitting,
      Sample sample,
      List<double[]> values,
      ModeCoverage coverage) {
    Optional<BasinPartition> basins =
        coverage.basins().or(() -> shallowSplit(whole, values, coverage));
    if (basins.isEmpty()) {
      return whole;
    }
    BasinFitting apart = new BasinFitting(fitting, sample, values, basins.get());
    return Tabulate.list(whole.size(), j -> better(whole.get(j), apart.answer(j), coverage));
  }

  /** Returns the answers made basin by basin, if there are valleys that scores cannot cross. */
  public static Optional<List<Answer>> acrossDeepValleys(
      Fitting fitting, Sample sample, List<double[]> values, ModeCoverage coverage) {
    return coverage
        .basins()
        .map(basins -> new BasinFitting(fitting, sample, values, basins))
        .map(apart -> Tabulate.list(values.size(), apart::answer));
  }

  /**
   * A split at a shallow valley leaks mass, so it is tried only where a margin is wider than the
   * leak.
   */
  private static Optional<BasinPartition> shallowSplit(
      List<Answer> whole, List<double[]> values, ModeCoverage coverage) {
    double widest =
        IntStream.range(0, values.size())
            .mapToDouble(
                j -> whole.get(j).margin() / Stats.of(values.get(j)).populationStandardDeviation())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return widest < Math.exp(-ModeCoverage.DEEP_VALLEY)
        ? Optional.empty()
        : coverage.shallowBasins().filter(basins -> basins.leak() < widest);
  }

  private static Answer better(Answer whole, Answer apart, ModeCoverage coverage) {
    if (!coverage.isWeighedBy(whole.operator()) || whole.margin() >= apart.margin()) {
      return apart;
    }
    double gap = Math.abs(whole.fit().value() - apart.fit().value());
    return gap <= whole.margin() + apart.margin() ? whole : apart.widened(gap);
  }
}
