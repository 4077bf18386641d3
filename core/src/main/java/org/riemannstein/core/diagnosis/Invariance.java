package org.riemannstein.core.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Survey;
import org.riemannstein.numerics.geometry.Symmetries;
import org.riemannstein.numerics.geometry.Tangents;

/** Checks that a density is the same at all the points that its manifold counts as one. */
public final class Invariance {
  /** Places at which a cheap density is compared with every copy. */
  private static final int PLACES = 16;

  /** Places for a costly density. */
  private static final int FEW_PLACES = 3;

  /** A random copy shows a missing symmetry at least half the time, so 3 × 3 rarely miss it. */
  private static final int FEW_COPIES = 3;

  /** Ten times what rounding to six digits does to a direction, or to a coefficient. */
  private static final double ROUNDING = 1e-5;

  /** A difference in logs between two copies of a peak that is not worth looking into. */
  private static final double PEAK_SLACK = 1e-3;

  private final Manifold manifold;
  private final Density density;
  private final List<Factor> factors;
  private final RandomGenerator random = new SplittableRandom(0);

  /** Takes a density of ambient points. It is never called on a manifold without a symmetry. */
  public Invariance(Manifold manifold, Density density) {
    this.manifold = manifold;
    this.density = density;
    factors = new Symmetries(manifold).factors();
  }

  /** Returns what is wrong and its cure, from some hundreds of calls. */
  public Optional<String> fault() {
    return atRandomPlaces(PLACES, Integer.MAX_VALUE);
  }

  /** Returns the same from a dozen calls at most, for each factor that has a symmetry. */
  public Optional<String> quickFault() {
    return atRandomPlaces(FEW_PLACES, FEW_COPIES);
  }

  /**
   * Returns the same from one call at each peak, where a search has taken the copies of a mode to
   * be as high as it is. This finds a lone spike, which random places miss.
   */
  public Optional<String> faultAt(Survey survey) {
    if (factors.isEmpty()) {
      return Optional.empty();
    }
    for (Peak peak : survey.peaks()) {
      double height = height(peak.point());
      if (!(Math.abs(height - peak.logDensity()) <= PEAK_SLACK)) {
        // Rounded data move a peak's height in proportion to its curvature.
        double width =
            Arrays.stream(peak.axes())
                .mapToDouble(this::symmetricLength)
                .filter(length -> length > 0)
                .max()
                .orElse(1);
        double slack = PEAK_SLACK + ROUNDING / (width * width);
        Optional<String> fault = compare(peak.point(), height, slack, Integer.MAX_VALUE);
        if (fault.isPresent()) {
          return fault;
        }
      }
    }
    return Optional.empty();
  }

  private double symmetricLength(double[] axis) {
    return factors.stream()
        .mapToDouble(factor -> Vectors.norm(factor.of(axis)))
        .max()
        .orElseThrow();
  }

  private Optional<String> atRandomPlaces(int count, int copies) {
    if (factors.isEmpty()) {
      return Optional.empty();
    }
    // Only the symmetric factors move, so that the range of heights is theirs alone.
    double[] base = manifold.startingPoint(random);
    List<double[]> places = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] place = base.clone();
      factors.forEach(factor -> factor.put(factor.manifold().startingPoint(random), place));
      places.add(place);
    }
    double[] heights = places.stream().mapToDouble(this::height).toArray();
    DoubleSummaryStatistics finite =
        Arrays.stream(heights).filter(Double::isFinite).summaryStatistics();
    double slack = ROUNDING * (1 + Math.max(0, finite.getMax() - finite.getMin()));
    for (int i = 0; i < count; i++) {
      Optional<String> fault = compare(places.get(i), heights[i], slack, copies);
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  private Optional<String> compare(double[] place, double here, double slack, int most) {
    for (Factor factor : factors) {
      List<double[]> copies = Symmetries.copiesIn(factor, place);
      IntStream drawn = random.ints(0, copies.size()).filter(k -> k > 0 || copies.size() == 1);
      for (int k : drawn.distinct().limit(Math.min(most, copies.size() - 1)).toArray()) {
        double there = height(copies.get(k));
        double gap = here == there ? 0 : Math.abs(here - there);
        // The last term is the arithmetic's own rounding.
        double allowed = slack + 1e-12 * Math.min(Math.abs(here), Math.abs(there));
        if (gap > 0
            && gap > allowed
            && gap > allowed + wobble(factor, place, here) + wobble(factor, copies.get(k), there)) {
          return Optional.of(
              String.format(
                  "lacks the symmetry of %s: its log is %s at %s but %s at %s, which is the same"
                      + " point; write it with angle(x, ...), sum it over the copies, or leave out"
                      + " 'symmetry'",
                  factor.manifold(),
                  (float) here,
                  shown(factor, place),
                  (float) there,
                  shown(factor, copies.get(k))));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns how much the log density can change when a point moves by rounding. */
  private double wobble(Factor factor, double[] place, double here) {
    double sum = 0;
    for (double[] tangent : Tangents.basis(factor.manifold(), factor.of(place))) {
      for (int side = -1; side <= 1; side += 2) {
        double[] near = place.clone();
        factor.put(
            Tangents.step(factor.manifold(), factor.of(place), side * ROUNDING, tangent), near);
        double there = height(near);
        sum += there == here ? 0 : Math.abs(there - here) / 2;
      }
    }
    return sum;
  }

  private double height(double[] point) {
    double value = density.logDensity(point);
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  private static String shown(Factor factor, double[] place) {
    return Arrays.stream(factor.manifold().coordinates().fromPoint(factor.of(place)))
        .mapToObj(entry -> String.format(Locale.ROOT, "%.3f", entry))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
