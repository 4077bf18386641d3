package org.riemannstein.api.compute;

/** A library of dense matrix operations. Each call uses the calling thread alone. */
public interface LinearAlgebra {
  /** Returns the library's name and version, for a result's {@code backend}. */
  String description();

  /** Returns how many bytes of matrices could be allocated now. */
  long availableBytes();

  /** Allocates a matrix of zeros, which the caller must close. */
  Matrix allocate(int rows, int columns);
}
