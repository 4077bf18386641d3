package org.riemannstein.manifold.levelset;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.cubature.PiecewiseCubature;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/** Provides the method {@code patches}. */
@AutoService(MethodPlugin.class)
public final class PatchCubaturePlugin extends MethodPlugin {
  /** The first grids' spacing in radii, by dimension. */
  private static final double[] SPACINGS = {0, 0.05, 0.2, 0.4, 0.6};

  /**
   * In standard errors, with room for patches that were left alone because their grids happened to
   * agree.
   */
  private static final double WIDTH = 4;

  /** Patches beside a singular point may hold this share of the mass without a warning. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Declares it. */
  public PatchCubaturePlugin() {
    super(
        "patches",
        "Shifted grids on overlapping patches of a level set, in up to "
            + (SPACINGS.length - 1)
            + " dimensions.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.dimension() < SPACINGS.length
        && Factor.leavesOf(manifold).stream().anyMatch(leaf -> leaf.manifold() instanceof LevelSet);
  }

  @Override
  public int priority() {
    return 25;
  }

  @Override
  public Optional<Integrator> start(MethodRequest request) {
    return request.evaluations() < 10_000
        ? Optional.empty()
        : new PatchCubature(request, new PatchCover(request)).started();
  }

  private static final class PatchCubature extends PiecewiseCubature {
    private final MethodRequest request;
    private final PatchCover cover;

    PatchCubature(MethodRequest request, PatchCover cover) {
      super(request);
      this.request = request;
      this.cover = cover;
    }

    Optional<Integrator> started() {
      int dimension = request.manifold().dimension();
      long[] seeds = new SplittableRandom(~request.seed()).longs(cover.patches.size()).toArray();
      double spacing = SPACINGS[dimension];
      boolean isAffordable =
          seeds.length * 15 / Math.pow(spacing, dimension) < request.evaluations();
      // Each patch bears an equal part of what is left out, so that the root of their squares is
      // the whole.
      double each = cover.logLeftOut - Math.log(seeds.length) / 2;
      return Optional.<Integrator>of(this)
          .filter(
              any ->
                  isAffordable
                      && start(
                          Tabulate.list(
                              request.workers(),
                              seeds.length,
                              k ->
                                  new PatchRule(
                                      cover.patches.get(k), dimension, spacing, seeds[k], each))));
    }

    @Override
    protected double margin(double sum, double root, boolean hasEdges) {
      return WIDTH * root;
    }

    @Override
    public double rate() {
      return 1.5;
    }

    @Override
    public List<Warning> warnings() {
      double total = logMass().orElseThrow().value();
      return Arrays.stream(Indices.ascending(Vectors.times(-1, Doubles.toArray(cover.logMasses))))
          .filter(
              k ->
                  cover.patches.get(k).isPinched
                      && cover.logMasses.get(k) - total
                          > Math.log(NEGLIGIBLE) - 3 * request.manifold().dimension())
          .limit(1)
          .mapToObj(
              k ->
                  WarningCode.SINGULAR_SURFACE.warning(
                      "the equations are singular near "
                          + Sample.describe(request.manifold(), cover.patches.get(k).centre)
                          + ", where sheets cross or pinch and there is mass, so the margins may be"
                          + " too narrow; treat each sheet alone, or move a constant so that they"
                          + " part"))
          .toList();
    }
  }
}
