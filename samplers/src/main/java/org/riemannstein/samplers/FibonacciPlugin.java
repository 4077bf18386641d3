package org.riemannstein.samplers;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

/** The spiral that climbs the 2-sphere in equal heights and turns by the golden angle. */
@AutoService(SamplerPlugin.class)
public final class FibonacciPlugin extends SamplerPlugin {
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** Declares the plugin. */
  public FibonacciPlugin() {
    super("fibonacci", "An even spiral on the 2-sphere.", COUNT);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return isGlobe(manifold);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    return request -> spiral(request.count());
  }

  static boolean isGlobe(Manifold manifold) {
    return manifold.has(UnitSphere.class)
        && manifold.dimension() == 2
        && !manifold.has(Boundary.class);
  }

  static Points spiral(int count) {
    return Points.generate(Points.Origin.DESIGN, count, i -> point(i, count));
  }

  private static double[] point(int index, int count) {
    double height = 1 - (2.0 * index + 1) / count;
    double radius = Math.sqrt(1 - height * height);
    double angle = GOLDEN_ANGLE * index;
    return new double[] {radius * Math.cos(angle), radius * Math.sin(angle), height};
  }
}
