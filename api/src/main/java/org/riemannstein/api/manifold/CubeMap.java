package org.riemannstein.api.manifold;

/** A map that carries the uniform measure on a unit cube to that on a compact manifold. */
public interface CubeMap {
  /** Returns the dimension of the cube, which is at least that of the manifold. */
  int cubeDimension();

  /** Returns the image of a place in the open cube. */
  double[] fromCube(double[] place);
}
