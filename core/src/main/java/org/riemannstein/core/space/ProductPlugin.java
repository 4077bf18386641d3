package org.riemannstein.core.space;

import com.google.auto.service.AutoService;
import java.util.Map;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;

/** Provides {@link ProductSpace}. */
@AutoService(ManifoldPlugin.class)
public final class ProductPlugin extends ManifoldPlugin {
  private static final Parameter<Map<String, Manifold>> FACTORS =
      Parameter.namedPlugins(
          "factors", "The factors by name, as in {mu: sphere, kappa: positive}.", Manifold.class);

  /** Declares the plugin. */
  public ProductPlugin() {
    super(
        "product",
        "Several manifolds at once, with variables such as mu.x1, or kappa for a factor of one"
            + " number.",
        FACTORS);
  }

  @Override
  public Manifold create(Arguments arguments) {
    if (arguments.get(FACTORS).values().stream()
        .anyMatch(factor -> factor.has(Triangulated.class))) {
      throw arguments.mistake(
          FACTORS, "cannot hold a mesh; use the mesh alone, or write the surface as a level-set");
    }
    for (String name : arguments.get(FACTORS).keySet()) {
      if (!name.matches("\\p{L}[\\p{L}\\d_]*")) {
        throw arguments.mistake(
            FACTORS,
            "has the name '"
                + name
                + "', which no expression could use; write a letter, then letters, digits or _");
      }
    }
    return new ProductSpace(arguments.get(FACTORS));
  }
}
