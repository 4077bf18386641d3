package org.riemannstein.numerics.linalg;

import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Matrix;

/** Linear algebra on the heap, from EJML. */
public final class JavaLinearAlgebra implements LinearAlgebra {
  @Override
  public String description() {
    return "pure Java (EJML)";
  }

  @Override
  public long availableBytes() {
    Runtime runtime = Runtime.getRuntime();
    return (long) (0.8 * runtime.maxMemory());
  }

  @Override
  public Matrix allocate(int rows, int columns) {
    return new JavaMatrix(rows, columns);
  }
}
