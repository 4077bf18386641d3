package org.riemannstein.core.modes;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownParts;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Survey;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.Symmetries;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/** Finds a density's modes by climbing from many starts. */
public final class ModeSearch {
  /** A sample's own points may lead to a mode that the search missed, and this many are tried. */
  private static final int SAMPLE_STARTS = 12;

  /**
   * Random places whose heights pick the first starts. On a sphere they lie about 8 degrees apart.
   */
  private static final int CANDIDATES = 600;

  /** So many sets of them find a support that is a hundred-thousandth of its box. */
  private static final int MOST_ROUNDS = 500;

  /** The highest of them, which are tested for lying in a basin of their own. */
  public static final int TESTED_CANDIDATES = 400;

  /** Enough exact draws to find, 99 times in 100, a spike that holds a tenth of the mass. */
  private static final int DRAWS = 48;

  /** Climbs from the best candidates. Later starts are random, since the best share one basin. */
  private static final int BEST_STARTS = 6;

  /** More modes than this leave too few of a thousand points for each. */
  private static final int MOST_MODES = 64;

  /** Under a symmetry a mode counts once, up to twelve cubic orientations' worth of peaks. */
  private static final int MOST_PEAKS = 288;

  /** Two cubic crystals. The copies under a larger group are too many to list. */
  private static final int LARGEST_GROUP = 576;

  /** Modes lighter than this share of the heaviest could not move any digit that we give. */
  private static final double LEAST_LOG_SHARE = -25;

  /** The search ends after this many climbs in a row find nothing, and 3 more for each mode. */
  private static final int MOST_PATIENCE = 24;

  /** A climb costs d gradients a step, so patience is at most this over d. */
  private static final int GRADIENTS_PER_STEP = 400;

  /** Candidates whose distance to the nearest other is averaged, to judge the gaps between all. */
  private static final int GAP_SAMPLES = 8;

  private final Objective objective;
  private final Symmetry symmetry;
  private final int mostModes;

  /** One copy of each mode. */
  private final List<Mode> modes = new ArrayList<>();

  private final int patience;
  private final boolean isCheap;
  private boolean complete = true;

  private ModeSearch(Manifold manifold, DifferentiableDensity density) {
    objective = new Objective(manifold, density);
    isCheap = density.has(CheapDensity.class);
    patience = Ints.constrainToRange(GRADIENTS_PER_STEP / manifold.dimension(), 2, MOST_PATIENCE);
    Symmetries all = new Symmetries(manifold);
    double order = all.order(new double[manifold.ambientDimension()]);
    symmetry = order <= LARGEST_GROUP ? all : List::of;
    mostModes =
        order <= LARGEST_GROUP
            ? Ints.constrainToRange((int) (MOST_PEAKS / order), 2, MOST_MODES)
            : MOST_MODES;
  }

  /** Searches from random places, and from draws where the density has a sampler. */
  public static Survey survey(
      Manifold manifold, DifferentiableDensity density, RandomGenerator random) {
    ModeSearch search = new ModeSearch(manifold, density);
    // Draws find a spike that no blind search would.
    search.search(
        density.as(ExactDraws.class).map(exact -> draws(exact, random)).orElse(List.of()), random);
    density.as(KnownParts.class).ifPresent(known -> search.climbFromParts(known.parts(), random));
    return search.result();
  }

  /** Returns a survey with any further modes that lie uphill of a few of a sample's points. */
  public static Survey extend(Survey survey, Sample sample) {
    int[] some = Indices.drawn(sample.size(), SAMPLE_STARTS);
    List<double[]> starts = Tabulate.list(some, sample::point);
    return extend(survey, sample.manifold(), sample.density().orElseThrow(), starts);
  }

  /** Returns a survey with any further modes that lie uphill of some points. */
  public static Survey extend(
      Survey survey, Manifold manifold, DifferentiableDensity density, List<double[]> starts) {
    ModeSearch search = new ModeSearch(manifold, density);
    for (Mode mode : Mode.listOf(survey, search.objective.groups())) {
      if (search.modes.stream().noneMatch(kept -> search.isCopy(mode, kept))) {
        search.modes.add(mode);
      }
    }
    search.complete = survey.complete();
    boolean found = false;
    for (int i : Indices.spread(starts.size(), 3 * search.patience)) {
      found |= search.climb(starts.get(i));
    }
    return found ? search.result() : survey;
  }

  private Survey result() {
    return new Survey(
        modes.stream().flatMap(mode -> copies(mode.peak()).stream()).toList(),
        modes.isEmpty() || new Tails(objective, objective, modes.get(0)).areIntegrable(),
        complete);
  }

  /** A symmetry is linear, so it carries a peak's axes as it does its point. */
  private List<Peak> copies(Peak peak) {
    List<double[]> points = symmetry.copies(peak.point());
    List<List<double[]>> axes = Arrays.stream(peak.axes()).map(symmetry::copies).toList();
    IntFunction<double[][]> own = k -> Tabulate.rows(axes.size(), axis -> axes.get(axis).get(k));
    return Tabulate.list(
        points.size(), k -> new Peak(points.get(k), peak.logDensity(), own.apply(k)));
  }

  /** A copy lies on its original but for rounding, far within a width. */
  private boolean isCopy(Mode mode, Mode original) {
    return squaredWidths(mode.point(), original) < 1e-6;
  }

  private double squaredWidths(double[] point, Mode mode) {
    return mode.squaredDistance(symmetry.nearestCopy(point, mode.point()), objective.groups());
  }

  private static List<double[]> draws(ExactDraws exact, RandomGenerator random) {
    try {
      return IntStream.range(0, DRAWS)
          .mapToObj(i -> exact.draw(random))
          .filter(Vectors::isFinite)
          .toList();
    } catch (InvalidInputException e) {
      // The sampler gave up, and the search can do without it.
      return List.of();
    }
  }

  private void search(List<double[]> draws, RandomGenerator random) {
    List<double[]> candidates = new ArrayList<>(draws);
    for (int i = 0; i < CANDIDATES; i++) {
      candidates.add(drawCandidate(random, i % 2 == 0));
    }
    double[] depths = Vectors.times(-1, objective.heights(candidates));
    // A formula that is zero nearly everywhere can afford a longer look.
    for (int round = 0;
        isCheap
            && round < MOST_ROUNDS
            && Arrays.stream(depths).filter(Double::isFinite).count() < BEST_STARTS;
        round++) {
      List<double[]> more = Tabulate.list(CANDIDATES, i -> drawCandidate(random, i % 2 == 0));
      double[] heights = objective.heights(more);
      for (int i : Indices.where(CANDIDATES, k -> Double.isFinite(heights[k]))) {
        int replaced = Indices.largest(depths);
        candidates.set(replaced, more.get(i));
        depths[replaced] = -heights[i];
      }
    }
    climbFromFirst(candidates, Indices.ascending(depths));
    if (objective.manifold().isCompact()) {
      climbFromFirst(candidates, byExtrapolatedHeight(candidates, depths));
    }
    climbFromOtherBasins(candidates, depths);
    Arrays.stream(Indices.spread(draws.size(), 3 * patience)).forEach(i -> climb(draws.get(i)));
    int idle = 0;
    for (int start = 0; idle < patience + 3 * modes.size() && start < 16 * patience; start++) {
      idle = climb(drawCandidate(random, start % 3 > 0)) ? 0 : idle + 1;
      if (modes.size() >= mostModes) {
        complete = false;
        break;
      }
    }
  }

  /**
   * Climbs from each high candidate that a valley parts from the nearest mode: the hill–valley test
   * of Ursem, "Multinational evolutionary algorithms", CEC 1999.
   */
  private void climbFromOtherBasins(List<double[]> candidates, double[] depths) {
    int idle = 0;
    for (int i : Arrays.copyOf(Indices.ascending(depths), TESTED_CANDIDATES)) {
      if (idle >= patience / 2 || modes.size() >= mostModes || !Double.isFinite(depths[i])) {
        return;
      }
      double[] candidate = candidates.get(i);
      boolean parted =
          modes.stream()
              .map(mode -> symmetry.nearestCopy(mode.point(), candidate))
              .min(Comparator.comparingDouble(peak -> Vectors.squaredDistance(peak, candidate)))
              .map(peak -> Vectors.plus(peak, -1, candidate))
              .map(chord -> Tangents.step(objective.manifold(), candidate, 0.5, chord))
              .map(middle -> objective.height(middle) < -depths[i])
              .orElse(true);
      idle += parted && !climb(candidate) ? 1 : 0;
    }
  }

  /** Climbs each part alone, where nothing hides its peak, and then the whole from there. */
  private void climbFromParts(List<DifferentiableDensity> parts, RandomGenerator random) {
    for (DifferentiableDensity part : parts) {
      Objective alone = new Objective(objective.manifold(), part);
      double[] start =
          modes.isEmpty() ? objective.manifold().startingPoint(random) : modes.get(0).point();
      if (modes.size() < mostModes && Double.isFinite(alone.height(start))) {
        new Ascent(alone, start).climb(place -> false).ifPresent(peak -> climb(peak.point()));
      }
    }
  }

  private void climbFromFirst(List<double[]> candidates, int[] ranking) {
    Arrays.stream(ranking)
        .limit(Math.min(BEST_STARTS, patience))
        .forEach(i -> climb(candidates.get(i)));
  }

  /**
   * Ranks candidates by how high their slope would lead within the gap between candidates. That
   * finds a spike by its foot.
   */
  private int[] byExtrapolatedHeight(List<double[]> candidates, double[] depths) {
    double[] gaps = new double[GAP_SAMPLES];
    for (int k = 0; k < gaps.length; k++) {
      int own = candidates.size() - 1 - k;
      double[] squares =
          Tabulate.doubles(
              own, i -> Vectors.squaredDistance(candidates.get(i), candidates.get(own)));
      gaps[k] = Math.sqrt(Doubles.min(squares));
    }
    double gap = Arrays.stream(gaps).sum() / gaps.length;
    int[] finite = Indices.where(depths.length, i -> Double.isFinite(depths[i]));
    List<double[]> gradients = objective.gradients(Tabulate.list(finite, candidates::get));
    double[] reached = depths.clone();
    for (int k = 0; k < finite.length; k++) {
      reached[finite[k]] -= 2 * gap * Vectors.norm(gradients.get(k));
    }
    return Indices.ascending(reached);
  }

  /**
   * Unbounded axes have no natural size, so they are tried from 2 to 10,000 units round the origin,
   * or 2 to 200 widths round a mode.
   */
  private double[] drawCandidate(RandomGenerator random, boolean scattered) {
    double[] point = objective.manifold().startingPoint(random);
    if (objective.manifold().isCompact() || !scattered) {
      return point;
    }
    Optional<Mode> mode =
        modes.isEmpty() || random.nextInt(4) == 0
            ? Optional.empty()
            : Optional.of(modes.get(random.nextInt(modes.size())));
    double stretch = Math.pow(10, random.nextDouble(0.3, mode.isPresent() ? 2.3 : 4));
    for (int axis = 0; axis < point.length; axis++) {
      if (objective.isUnbounded(axis)) {
        double offset = stretch * random.nextGaussian();
        point[axis] =
            mode.isEmpty()
                ? offset
                : mode.get().point()[axis]
                    + offset * mode.get().widths()[objective.groups().of(axis)];
      }
    }
    return objective.manifold().nearestPoint(point);
  }

  private boolean climb(double[] start) {
    if (objective.height(start) == Double.NEGATIVE_INFINITY) {
      return false;
    }
    Optional<Mode> found =
        new Ascent(objective, start)
            .climb(this::isKnown)
            .filter(mode -> Double.isFinite(mode.logMass()) && !isKnown(mode.point()));
    found.ifPresent(modes::add);
    modes.sort(Comparator.comparingDouble(mode -> -mode.logMass()));
    modes.removeIf(mode -> mode.logMass() - modes.get(0).logMass() < LEAST_LOG_SHARE);
    return found.filter(modes::contains).isPresent();
  }

  /**
   * A point belongs to a known mode if it is near it and no higher; a higher one may be a spike on
   * its slope.
   */
  private boolean isKnown(double[] point) {
    return modes.stream()
        .anyMatch(
            mode ->
                squaredWidths(point, mode) < 1
                    && objective.height(point) <= objective.height(mode.point()) + 0.01);
  }
}
