package org.riemannstein.api.manifold;

/** A manifold that knows the length of its shortest paths. */
public interface GeodesicDistance {
  /** Returns the distance along the manifold, in the metric of the ambient space. */
  double distance(double[] x, double[] y);
}
