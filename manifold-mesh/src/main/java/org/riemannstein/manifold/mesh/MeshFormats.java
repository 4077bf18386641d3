package org.riemannstein.manifold.mesh;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;

/** Reads OBJ, STL and OFF, and tells those and PLY apart by their content. */
final class MeshFormats {
  private static final long MOST_BYTES = 1L << 30;
  private static final int STL_HEADER = 84;
  private static final int STL_FACE = 50;

  private MeshFormats() {}

  static MeshBuilder read(Path file) {
    try {
      if (Files.size(file) > Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 8)) {
        throw new InvalidInputException(
            file + ": is too large; simplify the mesh, or give Java more with -Xmx");
      }
      return read(new MeshInput(file, Files.readAllBytes(file)));
    } catch (IOException e) {
      throw new InvalidInputException(
          file + ": cannot be read (" + e.getMessage() + "); check its permissions");
    }
  }

  private static MeshBuilder read(MeshInput input) {
    MeshBuilder mesh = new MeshBuilder(input::place);
    // A binary STL's header is free text, and often begins as the text form does.
    if (input.bytes.limit() >= STL_HEADER
        && input.start().indexOf(0) >= 0
        && !input.start().matches("(?s)ply\\s.*")) {
      binaryStl(input, mesh);
      return mesh;
    }
    List<String> first = input.words();
    String keyword = first.isEmpty() ? "" : Ascii.toLowerCase(first.get(0));
    if (keyword.equals("ply")) {
      new PlyFormat(input, mesh).read();
    } else if (keyword.matches("(st)?c?n?off\\d*")) {
      off(input, mesh, first);
    } else if (keyword.startsWith("solid")) {
      textStl(input, mesh);
    } else {
      obj(input, mesh, first);
    }
    return mesh;
  }

  private static void obj(MeshInput input, MeshBuilder mesh, List<String> first) {
    for (List<String> words = first; !words.isEmpty(); words = input.words()) {
      if (words.get(0).equals("v")) {
        mesh.vertex(input.numbers(words, 1, 3));
      } else if (words.get(0).equals("f")) {
        if (words.size() < 4) {
          throw input.mistake(
              "a face has under three corners; the file may be cut short, so save it again");
        }
        mesh.polygon(
            words.stream()
                .skip(1)
                .mapToDouble(word -> input.number(word.split("/", 2)[0]))
                .map(index -> index < 0 ? mesh.vertices.size() + index : index - 1)
                .toArray());
      } else if (words.get(0).equals("surf")) {
        throw input.mistake("holds a free-form surface; export it as polygons");
      }
    }
  }

  private static void off(MeshInput input, MeshBuilder mesh, List<String> first) {
    // Some writers put the counts on the keyword's line, even with no space.
    List<String> counts = new ArrayList<>(first);
    counts.set(0, first.get(0).replaceFirst("\\D+", ""));
    counts.remove("");
    double[] sizes =
        input.numbers(counts.isEmpty() ? input.required(2, "the counts") : counts, 0, 2);
    for (long k = 0; k < sizes[0]; k++) {
      mesh.vertex(input.numbers(input.required(3, "vertex " + (k + 1)), 0, 3));
    }
    for (long k = 0; k < sizes[1]; k++) {
      List<String> words = input.required(1, "face " + (k + 1));
      mesh.polygon(input.numbers(words, 1, mesh.corners(input.number(words.get(0)))));
    }
    if (!input.words().isEmpty()) {
      throw input.mistake(
          "more follows than the header counts; correct the counts, or save the mesh again");
    }
  }

  private static void textStl(MeshInput input, MeshBuilder mesh) {
    int done = 0;
    String keyword = "";
    for (List<String> words = input.words(); !words.isEmpty(); words = input.words()) {
      keyword = Ascii.toLowerCase(words.get(0));
      if (keyword.equals("vertex")) {
        mesh.vertex(input.numbers(words, 1, 3));
      } else if (keyword.equals("endloop")) {
        if (mesh.vertices.size() - done < 3) {
          throw input.mistake("a facet has under three vertices; save the mesh again");
        }
        mesh.polygon(IntStream.range(done, mesh.vertices.size()).asDoubleStream().toArray());
        done = mesh.vertices.size();
      }
    }
    if (!keyword.matches("endsolid.*|end")) {
      throw input.mistake("the file ends before 'endsolid'; it may be cut short, so save it again");
    }
  }

  private static void binaryStl(MeshInput input, MeshBuilder mesh) {
    input.becomeBinary(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer bytes = input.bytes.position(STL_HEADER - Integer.BYTES);
    long count = Integer.toUnsignedLong(bytes.getInt(bytes.position()));
    long held = ((long) bytes.limit() - STL_HEADER) / STL_FACE;
    if (count != held) {
      throw input.mistake(
          "as a binary STL it counts "
              + count
              + " triangles, but holds "
              + held
              + "; it is cut short or is no mesh, so save it again");
    }
    for (int k = 0; k < count; k++) {
      bytes.position(STL_HEADER + k * STL_FACE + 3 * Float.BYTES);
      for (int corner = 0; corner < 3; corner++) {
        mesh.vertex(bytes.getFloat(), bytes.getFloat(), bytes.getFloat());
      }
      mesh.polygon(3 * k, 3 * k + 1, 3 * k + 2);
    }
  }
}
