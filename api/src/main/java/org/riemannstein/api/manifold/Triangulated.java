package org.riemannstein.api.manifold;

/**
 * A surface of flat triangles in space. It has creases and perhaps a rim, so what needs second
 * derivatives does not apply. Its first three coordinates are the place, and any others follow from
 * that.
 */
public interface Triangulated {
  /** Returns the number of vertices. */
  int vertexCount();

  /** Returns a vertex, in a new array. */
  double[] vertex(int index);

  /** Returns the number of triangles. */
  int faceCount();

  /** Returns the numbers of a triangle's three vertices, in a new array. */
  int[] face(int index);

  /** Returns the length of the diagonal of the box round it. */
  double diameter();

  /** Returns the lowest eigenfunctions of its Laplacian, which are computed on the first call. */
  Spectrum spectrum();
}
