package org.riemannstein.output;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.riemannstein.api.manifold.Triangulated;

/** A mesh with the posterior at its vertices, as ParaView and MeshLab read it. */
public final class MeshPly {
  private MeshPly() {}

  /** Writes each vertex's density, which MeshLab knows as quality, and its credible level. */
  public static void write(Triangulated mesh, double[] densities, double[] levels, Writer writer)
      throws IOException {
    writer.write("ply\nformat ascii 1.0\nelement vertex " + mesh.vertexCount() + "\n");
    for (String name : List.of("x", "y", "z", "density", "quality", "level")) {
      writer.write("property double " + name + "\n");
    }
    writer.write(
        "element face "
            + mesh.faceCount()
            + "\nproperty list uchar int vertex_indices\nend_header\n");
    for (int k = 0; k < mesh.vertexCount(); k++) {
      double density = Double.isFinite(densities[k]) ? densities[k] : 0;
      writer.write(
          Doubles.join(" ", mesh.vertex(k))
              + " "
              + Doubles.join(" ", density, density, levels[k])
              + "\n");
    }
    for (int k = 0; k < mesh.faceCount(); k++) {
      writer.write("3 " + Ints.join(" ", mesh.face(k)) + "\n");
    }
  }
}
