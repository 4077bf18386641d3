package org.riemannstein.linalg.openblas;

import org.bytedeco.openblas.global.openblas;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Matrix;

/** The loaded library. */
final class OpenBlas implements LinearAlgebra {
  private OpenBlas() {}

  static LinearAlgebra load() {
    // The framework shares tiles among its own threads, and OpenBLAS's would compete with them.
    openblas.blas_set_num_threads(1);
    OpenBlas library = new OpenBlas();
    try (Matrix trial = library.allocate(1, 1)) {
      trial.setColumn(0, new double[] {1}, 0);
      if (!trial.cholesky()) {
        throw new RiemannSteinException("it failed to factor a 1 x 1 matrix");
      }
    }
    return library;
  }

  @Override
  public String description() {
    return openblas.OPENBLAS_VERSION.strip();
  }

  @Override
  public long availableBytes() {
    return PhysicalMemory.available();
  }

  @Override
  public Matrix allocate(int rows, int columns) {
    return new NativeMatrix(rows, columns);
  }
}
