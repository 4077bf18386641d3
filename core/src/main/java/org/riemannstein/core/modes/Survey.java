package org.riemannstein.core.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;

/** The modes that climbs from many starts have found, heaviest first. */
public final class Survey {
  private static final int PROBES = 600;
  private static final int DRAWS = 48;
  private static final int BEST_STARTS = 6;
  private static final int MOST_MODES = 64;

  /** Modes lighter than this share of the heaviest could not move any digit that we give. */
  private static final double LEAST_LOG_SHARE = -25;

  private final Landscape land;
  private final List<Mode> modes = new ArrayList<>();
  private boolean complete = true;

  private Survey(Landscape land) {
    this.land = land;
  }

  /**
   * Surveys a density. Climbs start from random places, and from the hints, which are points
   * already known.
   */
  public static Survey of(
      Manifold manifold,
      DifferentiableDensity density,
      List<double[]> hints,
      RandomGenerator random) {
    Survey survey = new Survey(new Landscape(manifold, density));
    // Draws find a spike that no blind search would.
    Stream<double[]> draws =
        density.as(ExactDraws.class).stream().flatMap(exact -> draws(exact, random));
    survey.search(Stream.concat(hints.stream(), draws).toList(), random);
    return survey;
  }

  private static Stream<double[]> draws(ExactDraws exact, RandomGenerator random) {
    try {
      return IntStream.range(0, DRAWS)
          .mapToObj(i -> exact.draw(random))
          .filter(Vectors::isFinite)
          .toList()
          .stream();
    } catch (InvalidInputException e) {
      // The sampler gave up, and the search can do without it.
      return Stream.empty();
    }
  }

  private void search(List<double[]> hints, RandomGenerator random) {
    Manifold manifold = land.manifold();
    List<double[]> probes = new ArrayList<>(hints);
    for (int i = 0; i < PROBES; i++) {
      probes.add(probe(random, i % 2 == 0));
    }
    double[] depths = probes.stream().mapToDouble(point -> -land.height(point)).toArray();
    // A climb costs d gradients a step, so there are fewer in many dimensions.
    int patience = Math.max(2, Math.min(24, 400 / manifold.dimension()));
    Arrays.stream(Order.ascending(depths))
        .limit(Math.min(BEST_STARTS, patience))
        .forEach(i -> climb(probes.get(i)));
    if (manifold.isCompact()) {
      Arrays.stream(byPromise(probes, depths))
          .limit(Math.min(BEST_STARTS, patience))
          .forEach(i -> climb(probes.get(i)));
    }
    Arrays.stream(Order.spread(hints.size(), 3 * patience)).forEach(i -> climb(hints.get(i)));
    int idle = 0;
    for (int start = 0; idle < patience + 3 * modes.size() && start < 16 * patience; start++) {
      idle = climb(probe(random, start % 3 > 0)) ? 0 : idle + 1;
      if (modes.size() >= MOST_MODES) {
        complete = false;
        break;
      }
    }
  }

  /**
   * Ranks probes by how high their slope would lead within the gap between probes. That finds a
   * spike by its foot.
   */
  private int[] byPromise(List<double[]> probes, double[] depths) {
    int last = probes.size() - 1;
    double gap =
        IntStream.range(0, 8)
            .mapToDouble(
                k ->
                    Math.sqrt(
                        IntStream.range(0, last - k)
                            .mapToDouble(
                                i -> Vectors.squaredDistance(probes.get(i), probes.get(last - k)))
                            .min()
                            .orElseThrow()))
            .average()
            .orElseThrow();
    return Order.ascending(
        IntStream.rangeClosed(0, last)
            .mapToDouble(
                i ->
                    Double.isFinite(depths[i])
                        ? depths[i] - 2 * gap * Vectors.norm(land.gradient(probes.get(i)))
                        : depths[i])
            .toArray());
  }

  /**
   * Unbounded axes have no natural size, so they are tried on many, round the origin or round a
   * mode.
   */
  private double[] probe(RandomGenerator random, boolean scattered) {
    double[] point = land.manifold().startingPoint(random);
    if (land.manifold().isCompact() || !scattered) {
      return point;
    }
    Optional<Mode> mode =
        modes.isEmpty() || random.nextInt(4) == 0
            ? Optional.empty()
            : Optional.of(modes.get(random.nextInt(modes.size())));
    double stretch = Math.pow(10, random.nextDouble(0.3, mode.isPresent() ? 2.3 : 4));
    for (int axis = 0; axis < point.length; axis++) {
      if (land.isUnbounded(axis)) {
        double offset = stretch * random.nextGaussian();
        point[axis] =
            mode.isEmpty()
                ? offset
                : mode.get().point()[axis] + offset * mode.get().widths()[land.groups().of(axis)];
      }
    }
    return land.manifold().nearestPoint(point);
  }

  private boolean climb(double[] start) {
    if (land.height(start) == Double.NEGATIVE_INFINITY) {
      return false;
    }
    Optional<Mode> found =
        new Ascent(land, start)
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
                mode.squaredDistance(point, land.groups()) < 1
                    && land.height(point) <= land.height(mode.point()) + 0.01);
  }

  public Landscape land() {
    return land;
  }

  /**
   * Returns the modes, heaviest first. There are none if the density was zero wherever it was
   * tried.
   */
  public List<Mode> modes() {
    return Collections.unmodifiableList(modes);
  }

  /**
   * Returns whether the search stopped because it found no more, and not because it had found too
   * many.
   */
  public boolean isComplete() {
    return complete;
  }

  /** Returns a mode's share of the mass, roughly. */
  public double share(Mode mode) {
    return 1
        / modes.stream().mapToDouble(other -> Math.exp(other.logMass() - mode.logMass())).sum();
  }

  /** Returns the modes that have no point as near as nearly every draw from them would be. */
  public List<Mode> missedBy(Sample sample) {
    return withFewerPointsThan(1, sample);
  }

  /** Returns the modes that have fewer than so many points near them. */
  public List<Mode> withFewerPointsThan(int count, Sample sample) {
    int dimension = land.manifold().dimension();
    double near = dimension + 3 * Math.sqrt(2 * dimension) + 2;
    return modes.stream()
        .filter(
            mode ->
                IntStream.range(0, sample.size())
                        .filter(i -> mode.squaredDistance(sample.point(i), land.groups()) < near)
                        .limit(count)
                        .count()
                    < count)
        .toList();
  }

  /** Returns whether the density seems to have a finite integral. */
  public boolean isNormalizable() {
    return modes.isEmpty() || new Tails(land, modes.get(0)).areIntegrable();
  }
}
