package org.riemannstein.manifold.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.geometry.Tangents;

/** Expected values are those of a unit square, of a tetrahedron and of the unit sphere. */
class MeshTest {
  private static final String CORNERS = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n";
  private static final String PLY =
      "element vertex 4\n"
          + "property float x\n"
          + "property float y\n"
          + "property float z\n"
          + "element face 1\n"
          + "property list uchar int vertex_indices\n"
          + "end_header\n";

  @TempDir private Path folder;

  private Mesh read(byte[] bytes) throws IOException {
    return new Mesh(MeshFormats.read(Files.write(folder.resolve("shape"), bytes)));
  }

  private Mesh read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  private static void assertArea(Mesh mesh, double area) {
    assertThat(Math.exp(mesh.logVolume())).isCloseTo(area, within(1e-12));
  }

  @Test
  void textFormatsGiveTheSameSquare() throws IOException {
    String vertices = CORNERS.replaceAll("(?m)^", "v ");
    assertArea(read(vertices + "f 1/1/1 2//1 3 4\n"), 1);
    assertArea(read("# made by hand\r\n" + vertices + "f -4 -3 -2\r\nf -1 -2 -4"), 1);
    assertArea(read("OFF\n4 1 0\n" + CORNERS + "4 0 1 2 3 255 0 0\n"), 1);
    assertArea(read("ply\nformat ascii 1.0\n" + PLY + CORNERS + "4 0 1 2 3\n"), 1);
    assertArea(
        read(
            "solid s\n"
                + "facet normal 0 0 1\n"
                + "outer loop\n"
                + "vertex 0 0 0\n"
                + "vertex 1 0 0\n"
                + "vertex 1 1 0\n"
                + "endloop\n"
                + "endfacet\n"
                + "endsolid s\n"),
        0.5);
  }

  @Test
  void aBinaryPlyMayBeBigEndian() throws IOException {
    byte[] header = ("ply\nformat binary_big_endian 1.0\n" + PLY).getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(header.length + 48 + 17).put(header);
    for (float value : new float[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0}) {
      bytes.putFloat(value);
    }
    bytes.put((byte) 4).putInt(0).putInt(1).putInt(2).putInt(3);
    assertArea(read(bytes.array()), 1);
  }

  private static byte[] stl(int count) {
    ByteBuffer bytes = ByteBuffer.allocate(134).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("solid but binary".getBytes(StandardCharsets.UTF_8)).position(80).putInt(count);
    for (float value : new float[] {0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 2, 0}) {
      bytes.putFloat(value);
    }
    return bytes.array();
  }

  @Test
  void aBinaryStlMayBeginAsTextDoes() throws IOException {
    assertArea(read(stl(1)), 2);
  }

  @Test
  void aCountInAHeaderSizesNothing() {
    assertThatThrownBy(() -> read(stl(Integer.MAX_VALUE)))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> read("OFF\n2000000000 1 0\n" + CORNERS))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("vertex 5");
  }

  @Test
  void aMissingVertexIsRefusedWithItsLine() {
    assertThatThrownBy(() -> read(CORNERS.replaceAll("(?m)^", "v ") + "f 1 2 9\n"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("shape:5");
  }

  @Test
  void aConcavePolygonKeepsItsArea() throws IOException {
    assertArea(read("OFF\n6 1 0\n2 0 0\n2 1 0\n1 1 0\n1 2 0\n0 2 0\n0 0 0\n6 0 1 2 3 4 5\n"), 3);
  }

  private Mesh square() throws IOException {
    return read("OFF\n4 1 0\n" + CORNERS + "4 0 1 2 3\n");
  }

  @Test
  void pointsMoveToTheNearestFaceEdgeOrCorner() throws IOException {
    Mesh square = square();
    assertThat(square.nearestPoint(new double[] {0.3, 0.6, 5}))
        .containsExactly(new double[] {0.3, 0.6, 0}, within(1e-14));
    assertThat(square.nearestPoint(new double[] {0.3, -2, 5}))
        .containsExactly(new double[] {0.3, 0, 0}, within(1e-14));
    assertThat(square.nearestPoint(new double[] {4, 3, -1}))
        .containsExactly(new double[] {1, 1, 0}, within(1e-14));
  }

  /** With no flux through its rim, the square has the eigenvalues π²(m² + n²). */
  @Test
  void theSquareHasNeumannsSpectrum() throws IOException {
    double[] found = square().spectrum().eigenvalues();
    double[] squares = {1, 1, 2, 4, 4, 5, 5};
    for (int k = 0; k < squares.length; k++) {
      assertThat(found[k] / (Math.PI * Math.PI * squares[k])).isCloseTo(1, within(0.01));
    }
  }

  /** Under exp(x₁) the flux crosses creases, and Stein's identity says that each mean is 0. */
  @Test
  void steinsIdentityIsExactOnATetrahedron() throws IOException {
    Mesh mesh =
        read("OFF\n4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 1 2\n3 0 1 3\n3 0 2 3\n3 3 2 1\n");
    Triangles fine = mesh.triangles;
    for (int level = 0; level < 5; level++) {
      fine = fine.quartered();
    }
    double sum = 0;
    double size = 0;
    for (int face = 0; face < fine.faces.size(); face++) {
      double[] point = fine.at(fine.faces.get(face), 1 / 3.0, 1 / 3.0);
      double[][] projector = Tangents.projector(mesh, point);
      double term =
          fine.area(face)
              * Math.exp(point[0])
              * mesh.spectrum().operator(point, projector, projector[0])[0];
      sum += term;
      size += Math.abs(term);
    }
    assertThat(sum / size).isCloseTo(0, within(1e-4));
  }

  @Test
  void uniformDrawsWeighFacesByArea() throws IOException {
    Mesh mesh = read("OFF\n6 2 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 1\n0 1 1\n3 0 1 2\n3 3 4 5\n");
    RandomGenerator random = new SplittableRandom(1);
    assertThat(
            IntStream.range(0, 10_000)
                .mapToDouble(k -> mesh.drawUniform(random)[2])
                .average()
                .orElseThrow())
        .isCloseTo(0.75, within(0.015));
  }

  @Test
  void aVertexPropertyIsLinearOnEachFace() throws IOException {
    Mesh mesh =
        read(
            "ply\nformat ascii 1.0\n"
                + PLY.replace("element face", "property float heat\nelement face")
                + "0 0 0 0\n1 0 0 2\n1 1 0 5\n0 1 0 3\n4 0 1 2 3\n");
    double[] point = {0.25, 0.5, 0};
    assertThat(mesh.names()).containsExactly("x1", "x2", "x3", "heat");
    assertThat(mesh.fromPoint(point)[3]).isCloseTo(2, within(1e-14));
    assertThat(mesh.ambientScore(point, new double[] {0, 0, 0, 1}))
        .containsExactly(new double[] {2, 3, 0}, within(1e-14));
  }

  @Test
  void aFileWithNoFacesIsRefused() {
    assertThatThrownBy(() -> read(CORNERS.replaceAll("(?m)^", "v ")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("shape");
  }

  @Test
  void lanczosFindsADiagonalOperatorsLargestAxis() {
    double[] diagonal =
        IntStream.range(0, 100).mapToDouble(k -> k == 17 ? 5 : 1.0 / (k + 1)).toArray();
    double[][] found =
        Lanczos.leadingEigenvectors(100, 2, vector -> Vectors.times(diagonal, vector));
    assertThat(Math.abs(found[0][17])).isCloseTo(1, within(1e-6));
  }
}
