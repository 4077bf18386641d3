package org.riemannstein.manifold.mesh;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.List;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;

/** Provides the manifold {@code mesh}. */
@AutoService(ManifoldPlugin.class)
public final class MeshPlugin extends ManifoldPlugin {
  private static final Parameter<List<Path>> FILE =
      Parameter.files(
          "file",
          "An OBJ, PLY, STL or OFF file, of at most " + MeshBuilder.MOST_FACES + " triangles.");

  /** Declares it. */
  public MeshPlugin() {
    super(
        "mesh",
        "A surface of flat faces. Its variables are x1, x2, x3 and each vertex property.",
        FILE);
  }

  @Override
  public Manifold create(Arguments arguments) {
    if (arguments.get(FILE).size() != 1) {
      throw arguments.mistake(FILE, "must name one file; join the parts in it");
    }
    return new Mesh(MeshFormats.read(arguments.get(FILE).get(0)));
  }
}
