package org.riemannstein.manifold.mesh;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.riemannstein.numerics.arrays.Tabulate;

/** Reads PLY, as text or in either byte order. A vertex's further numbers become its properties. */
final class PlyFormat {
  private static final List<String> TYPES =
      List.of(
          "char", "uchar", "short", "ushort", "int", "uint", "float", "double", "int8", "uint8",
          "int16", "uint16", "int32", "uint32", "float32", "float64");
  private static final List<String> AXES = List.of("x", "y", "z");

  /**
   * The types are places among the first eight of {@link #TYPES}. That of the count is −1 but for a
   * list.
   */
  private record Property(String name, int countType, int type) {}

  private record Section(String name, double count, List<Property> properties) {}

  private final MeshInput input;
  private final MeshBuilder mesh;
  private final List<Section> sections = new ArrayList<>();
  private boolean isText = true;
  private Iterator<String> words = Collections.emptyIterator();

  PlyFormat(MeshInput input, MeshBuilder mesh) {
    this.input = input;
    this.mesh = mesh;
  }

  void read() {
    header();
    try {
      sections.stream().filter(section -> !section.properties.isEmpty()).forEach(this::read);
    } catch (BufferUnderflowException e) {
      throw input.mistake(
          "the file ends before all that its header counts; it may be cut short, so save it again");
    }
    if (isText && !input.words().isEmpty()) {
      throw input.mistake(
          "more follows than the header counts; correct the counts, or save the mesh again");
    }
  }

  private void header() {
    String format = "";
    for (List<String> line = input.required(1, "end_header");
        !line.get(0).equals("end_header");
        line = input.required(1, "end_header")) {
      if (line.get(0).equals("format") && line.size() > 1) {
        format = line.get(1);
      } else if (line.get(0).equals("element")) {
        double count = input.numbers(line, 2, 1)[0];
        sections.add(new Section(line.get(1), count, new ArrayList<>()));
      } else if (line.get(0).equals("property")) {
        declare(line);
      }
    }
    isText = format.equals("ascii");
    if (!isText && !format.matches("binary_(little|big)_endian")) {
      throw input.mistake("the header states no format of PLY; save the mesh again");
    }
    if (!isText) {
      input.becomeBinary(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
  }

  private void declare(List<String> line) {
    boolean isList = line.size() == 5 && line.get(1).equals("list");
    if (sections.isEmpty()
        || (!isList && line.size() != 3)
        || !TYPES.containsAll(line.subList(isList ? 2 : 1, line.size() - 1))) {
      throw input.mistake("is no property of an element; write a type such as float, and a name");
    }
    sections
        .get(sections.size() - 1)
        .properties
        .add(
            new Property(
                line.get(line.size() - 1),
                isList ? TYPES.indexOf(line.get(2)) % 8 : -1,
                TYPES.indexOf(line.get(line.size() - 2)) % 8));
  }

  private void read(Section section) {
    boolean isVertex = section.name.equals("vertex");
    List<String> kept = isVertex ? variables(section) : List.of();
    int[] slots =
        section.properties.stream().mapToInt(property -> kept.indexOf(property.name)).toArray();
    for (long k = 0; k < section.count; k++) {
      words = isText ? input.required(1, section.name + " " + (k + 1)).iterator() : words;
      double[] values = new double[kept.size()];
      for (int j = 0; j < slots.length; j++) {
        Property property = section.properties.get(j);
        double[] own =
            Tabulate.doubles(
                property.countType < 0 ? 1 : mesh.corners(next(property.countType)),
                any -> next(property.type));
        if (slots[j] >= 0 && property.countType < 0) {
          values[slots[j]] = own[0];
        } else if (section.name.equals("face") && property.name.matches("vertex_ind(ex|ices)")) {
          mesh.polygon(own);
        }
      }
      if (words.hasNext()) {
        throw input.mistake(
            "the line has more numbers than a "
                + section.name
                + "; correct the header's counts, or save the mesh again");
      }
      if (isVertex) {
        mesh.vertex(values);
      }
    }
  }

  private List<String> variables(Section section) {
    List<String> names =
        section.properties.stream()
            .filter(property -> property.countType < 0)
            .map(Property::name)
            .distinct()
            .toList();
    if (!names.containsAll(AXES) || !mesh.vertices.isEmpty()) {
      throw input.mistake(
          "the header needs one element of vertices, with x, y and z; save the mesh again");
    }
    names.stream().filter(name -> !name.matches("[xyz]|x[123]")).forEach(mesh.properties::add);
    return Stream.concat(AXES.stream(), mesh.properties.stream()).toList();
  }

  private double next(int type) {
    if (isText) {
      if (!words.hasNext()) {
        throw input.mistake(
            "the line has too few numbers; it may be cut short, so save the mesh again");
      }
      return input.number(words.next());
    }
    ByteBuffer bytes = input.bytes;
    return switch (type) {
      case 0 -> bytes.get();
      case 1 -> Byte.toUnsignedInt(bytes.get());
      case 2 -> bytes.getShort();
      case 3 -> Short.toUnsignedInt(bytes.getShort());
      case 4 -> bytes.getInt();
      case 5 -> Integer.toUnsignedLong(bytes.getInt());
      case 6 -> bytes.getFloat();
      default -> bytes.getDouble();
    };
  }
}
