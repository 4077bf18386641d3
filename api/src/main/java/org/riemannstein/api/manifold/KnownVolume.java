package org.riemannstein.api.manifold;

/** A compact manifold that knows its volume, so that the uniform density can join a mixture. */
public interface KnownVolume {
  /** Returns the log of the volume, in the metric of the ambient space. */
  double logVolume();
}
