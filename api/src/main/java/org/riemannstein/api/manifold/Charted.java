package org.riemannstein.api.manifold;

/**
 * A manifold that can centre a {@link Chart} on any point, which lets cubature follow a sharp
 * density. Spheres and flat spaces need not say so.
 */
public interface Charted {
  /**
   * Returns a chart whose origin is the centre, and whose axes set out along d orthonormal
   * tangents. The density reaches farthest along the first.
   */
  Chart chartAt(double[] centre, double[][] tangents);
}
