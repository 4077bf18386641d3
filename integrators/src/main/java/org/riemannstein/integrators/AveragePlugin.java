package org.riemannstein.integrators;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.points.Points;

/** Provides the method {@code average}. */
@AutoService(MethodPlugin.class)
public final class AveragePlugin extends MethodPlugin {
  /** Declares it. */
  public AveragePlugin() {
    super("average", "The plain average of draws, with a margin from their autocorrelation.");
  }

  @Override
  public boolean needsDensity() {
    return false;
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public Optional<Integrator> start(MethodRequest request) {
    return request.points().origin() == Points.Origin.DESIGN
        ? Optional.empty()
        : Optional.of(new PlainAverage(request));
  }
}
