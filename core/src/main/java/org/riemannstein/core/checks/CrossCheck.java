package org.riemannstein.core.checks;

import com.google.common.base.Suppliers;
import com.google.common.math.Stats;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.cubature.Cells;
import org.riemannstein.core.cubature.VolumeRule;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Answer;

/**
 * A Stein kernel of one scale can be confidently wrong on a density of several. So each answer is
 * held against a quadrature on the same points that uses no score.
 */
final class CrossCheck {
  /** The volume rule is not run for a margin below this share of the integrand's spread. */
  private static final double SETTLED = 1e-5;

  /** Picking the narrower of two like margins would pick the one that is narrow by chance. */
  private static final double CLEAR_GAIN = 3;

  private final Sample sample;
  private final Cells cells;
  private final List<double[]> integrands;
  private final Supplier<List<Fit>> byVolume;

  CrossCheck(Sample sample, Cells cells, List<double[]> integrands, Engine engine) {
    this.sample = sample;
    this.cells = cells;
    this.integrands = integrands;
    byVolume = Suppliers.memoize(() -> VolumeRule.fit(cells, integrands, engine));
  }

  /**
   * Returns what should stand in place of an answer, if anything. An automatic method gives way to
   * the quadrature, and a stated one is widened to reach it.
   */
  Optional<Answer> correct(int integrand, String name, Answer answer, boolean automatic) {
    Fit rival = rival(integrand, answer);
    double allowed = rival.margin().orElseThrow();
    double gap = Math.abs(rival.value() - answer.fit().value());
    boolean disagree = gap > allowed + answer.margin() && !isOutvoted(rival, integrand, answer);
    boolean surer = automatic && isDesign() && CLEAR_GAIN * allowed < answer.margin();
    if (allowed == 0 || !(disagree || surer)) {
      return Optional.empty();
    }
    Answer corrected =
        automatic
            ? new Answer(
                rival.withDetail("quadrature", 1),
                Optional.empty(),
                answer.estimator(),
                answer.operator(),
                false)
            : answer.widened(gap + allowed);
    return Optional.of(
        disagree ? corrected.with(corrected.fit().withWarning(disagreement(name))) : corrected);
  }

  private Fit rival(int integrand, Answer answer) {
    Fit rough = cells.fit(integrands.get(integrand));
    double allowed = rough.margin().orElseThrow();
    boolean settled =
        answer.margin() < SETTLED * cells.deviation(integrands.get(integrand))
            && Math.abs(rough.value() - answer.fit().value()) < allowed;
    if (settled || byVolume.get().isEmpty()) {
      return rough;
    }
    Fit fine = byVolume.get().get(integrand);
    return fine.margin().orElse(allowed) < allowed ? fine : rough;
  }

  /** The rough rule is itself biased on a clumped chain, so among draws their average decides. */
  private boolean isOutvoted(Fit rough, int integrand, Answer answer) {
    double average = Stats.meanOf(Order.pick(integrands.get(integrand), sample.sequence()));
    return !isDesign()
        && Math.abs(answer.fit().value() - average) < Math.abs(rough.value() - average) / 2;
  }

  private boolean isDesign() {
    return sample.points().origin() == Points.Origin.DESIGN;
  }

  private static Warning disagreement(String name) {
    return WarningCode.SEVERAL_SCALES.warning(
        "the kernel's estimate of '"
            + name
            + "' disagrees with a plain quadrature on the same points, as when a spike sits on a"
            + " broad density, so few digits are given; run each part of the density as a job of"
            + " its own");
  }
}
