package org.riemannstein.manifold.euclidean.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.euclidean.Interval;

/** Provides {@link Interval}. */
@AutoService(ManifoldPlugin.class)
public final class IntervalPlugin extends ManifoldPlugin {
  private static final Parameter<Double> FROM =
      Parameter.number("from", "The lower end.").withDefault(0);
  private static final Parameter<Double> TO =
      Parameter.number("to", "The upper end.").withDefault(1);

  /** Declares the plugin. */
  public IntervalPlugin() {
    super("interval", "A number x between two ends, where the density need not vanish.", FROM, TO);
  }

  @Override
  public Manifold create(Arguments arguments) {
    if (arguments.get(TO) <= arguments.get(FROM)) {
      throw arguments.mistake(TO, "must be above 'from', which is " + arguments.get(FROM));
    }
    return Interval.between(arguments.get(FROM), arguments.get(TO));
  }
}
