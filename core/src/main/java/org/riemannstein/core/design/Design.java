package org.riemannstein.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.core.modes.Objective;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.sample.WhiteningMap;

/**
 * Grows a point set out from the modes, by farthest-point sampling (Gonzalez, "Clustering to
 * minimize the maximum intercluster distance", Theoretical Computer Science 38, 1985). Each new
 * point is the candidate farthest from the others, with distance weighted by a small power of the
 * density, and it brings new candidates round it. The points are then as dense as a tempered p, but
 * evenly spaced, and a longer set extends a shorter one.
 */
final class Design {

  /** Candidates that each point brings: about as many as it can have neighbours in the plane. */
  private static final int NEIGHBOURS = 7;

  /**
   * Where the support is thin, all of a point's candidates can miss it and the growth would end.
   * Later tries stay nearer.
   */
  private static final int MOST_TRIES = 24;

  /** Growth costs the square of the count. Further points are scattered round the grown ones. */
  private static final int MOST_GROWN = 10_000;

  /**
   * In squared standard deviations. Beyond it spacing grows with the radius, or a heavy tail would
   * take every point.
   */
  private static final double CORE = 25;

  /** In squared standard deviations: a million widths out, even a Cauchy tail is negligible. */
  private static final double FARTHEST = 1e12;

  /** The points' density is p^(d / (d + this)): wide in few dimensions, and near p in many. */
  private static final int SPREADING = 6;

  private final Objective objective;
  private final Manifold manifold;
  private final List<Mode> modes;
  private final WhiteningMap whitening;
  private final SamplingRequest request;
  private final RandomGenerator random;
  private final CandidatePool pool;
  private final double farthest;
  private final double power;
  private final List<double[]> points = new ArrayList<>();
  private final List<Double> spacings = new ArrayList<>();

  Design(Manifold manifold, SamplingRequest request) {
    this.request = request;
    this.manifold = manifold;
    objective = new Objective(manifold, request.density());
    random = request.random();
    boolean proper = request.survey().normalizable();
    List<Mode> found = Mode.listOf(request.survey(), objective.groups());
    modes = proper ? found : List.of(standIn().orElse(found.get(0)));
    whitening = WhiteningMap.of(modes.get(0), objective.groups());
    int grown = Math.min(request.count(), MOST_GROWN);
    pool = new CandidatePool(manifold.ambientDimension(), grown);
    farthest = proper ? FARTHEST : CORE;
    // Spacing goes as p^(−power).
    power = 1.0 / (manifold.dimension() + SPREADING);
  }

  /**
   * An improper density's peak may lie at the end of the number line. Any ordinary place will do to
   * report that from.
   */
  private Optional<Mode> standIn() {
    for (int tries = 0; tries < 100; tries++) {
      double[] point = manifold.startingPoint(random);
      if (Double.isFinite(objective.height(point))) {
        double[][] axes = Tangents.basis(manifold, point);
        return Optional.of(new Mode(point, objective.logDensity(point), axes, objective.groups()));
      }
    }
    return Optional.empty();
  }

  Points grow() {
    offer(modes.stream().map(Mode::point).toList());
    return Points.generate(
            Points.Origin.DESIGN,
            request.count(),
            i -> {
              if (i % 32 == 0) {
                request.progress(i / (double) request.count());
              }
              return i >= MOST_GROWN ? scattered() : add(i < modes.size() ? i : pool.best());
            })
        .withStatistic("modes", modes.size());
  }

  private double[] add(int candidate) {
    double[] point = pool.point(candidate);
    double spacing =
        points.size() < modes.size() ? 2 * size(modes.get(candidate)) : pool.gap(candidate);
    pool.choose(candidate);
    points.add(point);
    spacings.add(spacing);
    boolean isInside = false;
    for (int tries = 0; !isInside && tries < MOST_TRIES; tries++) {
      isInside = offerAround(point, Math.scalb(spacing, -tries / 4));
    }
    return point;
  }

  /** Offers candidates round a point, and returns whether any near one lay inside the support. */
  private boolean offerAround(double[] point, double spacing) {
    List<double[]> candidates = new ArrayList<>();
    for (int k = 0; k < NEIGHBOURS; k++) {
      candidates.add(near(point, spacing * random.nextDouble(0.6, 1.5)));
    }
    // A difference of two points follows a ridge much faster than small steps do.
    candidates.add(
        Tangents.step(manifold, point, random.nextDouble(), Vectors.plus(any(), -1, any())));
    manifold.as(UniformDraws.class).ifPresent(draws -> candidates.add(draws.drawUniform(random)));
    return Arrays.stream(offer(candidates), 0, NEIGHBOURS).anyMatch(Double::isFinite);
  }

  private double[] scattered() {
    int parent = random.nextInt(points.size());
    double[] point = near(points.get(parent), spacings.get(parent) * random.nextDouble());
    return objective.logDensity(point) > Double.NEGATIVE_INFINITY ? point : points.get(parent);
  }

  private double[] any() {
    return points.get(random.nextInt(points.size()));
  }

  private double[] near(double[] point, double distance) {
    double[] white = Vectors.unit(manifold.project(point, Vectors.gaussian(point.length, random)));
    return Tangents.step(manifold, point, distance, whitening.colour(white));
  }

  /** Returns a mode's typical width, in units of the heaviest one's. */
  private double size(Mode mode) {
    return Math.exp((mode.logVolume() - modes.get(0).logVolume()) / manifold.dimension());
  }

  /** Returns log p at the candidates. */
  private double[] offer(List<double[]> candidates) {
    double[] logs = objective.logDensities(candidates);
    for (int k = 0; k < logs.length; k++) {
      offer(candidates.get(k), logs[k]);
    }
    return logs;
  }

  /**
   * Judges a candidate in the units of its own mode, so that a narrow mode gets as many points as a
   * broad one of its mass.
   */
  private void offer(double[] point, double logDensity) {
    Mode own = modes.get(0);
    double radius = Double.POSITIVE_INFINITY;
    for (Mode mode : modes) {
      double distance = mode.squaredDistance(point, objective.groups());
      if (mode.logDensity() - distance / 2 > own.logDensity() - radius / 2) {
        own = mode;
        radius = distance;
      }
    }
    if (logDensity > Double.NEGATIVE_INFINITY && radius < farthest * manifold.dimension()) {
      double level =
          Math.min(1, logDensity - own.logDensity()) + own.logMass() - modes.get(0).logMass();
      double stretch = manifold.isCompact() ? 1 : 1 + radius / (CORE + manifold.dimension());
      pool.offer(
          point,
          whitening.whiten(point),
          Math.exp(2 * power * level) / (size(own) * size(own) * stretch));
    }
  }
}
