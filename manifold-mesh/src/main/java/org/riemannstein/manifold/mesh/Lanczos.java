package org.riemannstein.manifold.mesh;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.netlib.arpack.Dsaupd;
import org.netlib.arpack.Dseupd;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.numerics.arrays.Tabulate;

/** ARPACK's restarted Lanczos method for a symmetric operator. */
final class Lanczos {
  private static final double TOLERANCE = 1e-4;

  private final int size;
  private final int count;
  private final int width;
  private final double[] residual;
  private final double[] basis;
  private final double[] work;
  private final double[] scratch;
  private final int[] settings = {1, 0, 300, 1, 0, 0, 1, 0, 0, 0, 0};
  private final int[] pointers = new int[11];
  private final intW status = new intW(1);

  private Lanczos(int size, int count) {
    this.size = size;
    this.count = count;
    width = Math.min(size, count + Math.max(20, count / 2));
    residual = new SplittableRandom(0).doubles(size, -1, 1).toArray();
    basis = new double[size * width];
    work = new double[3 * size];
    scratch = new double[width * (width + 8)];
  }

  /** Returns up to so many eigenvectors, those of the largest eigenvalues first. */
  static double[][] leadingEigenvectors(int size, int count, UnaryOperator<double[]> operator) {
    Lanczos lanczos = new Lanczos(size, count);
    // ARPACK keeps its state between calls in static fields.
    synchronized (Dsaupd.class) {
      lanczos.iterate(operator);
      return lanczos.vectors();
    }
  }

  private void iterate(UnaryOperator<double[]> operator) {
    intW request = new intW(0);
    while (true) {
      RunInterruptedException.throwIfInterrupted();
      Dsaupd.dsaupd(
          request,
          "I",
          size,
          "LM",
          count,
          new doubleW(TOLERANCE),
          residual,
          0,
          width,
          basis,
          0,
          size,
          settings,
          0,
          pointers,
          0,
          work,
          0,
          scratch,
          0,
          scratch.length,
          status);
      if (Math.abs(request.val) != 1) {
        return;
      }
      System.arraycopy(
          operator.apply(Arrays.copyOfRange(work, pointers[0] - 1, pointers[0] - 1 + size)),
          0,
          work,
          pointers[1] - 1,
          size);
    }
  }

  private double[][] vectors() {
    double[] all = new double[size * count];
    Dseupd.dseupd(
        true,
        "A",
        new boolean[width],
        0,
        new double[count],
        0,
        all,
        0,
        size,
        0,
        "I",
        size,
        "LM",
        new intW(count),
        TOLERANCE,
        residual,
        0,
        width,
        basis,
        0,
        size,
        settings,
        0,
        pointers,
        0,
        work,
        0,
        scratch,
        0,
        scratch.length,
        status);
    int found = Math.min(count, settings[4]);
    if (status.val < 0 || found == 0) {
      throw new InvalidInputException(
          "the mesh's eigenfunctions do not converge; remesh it, or leave the points and the method"
              + " to auto");
    }
    return Tabulate.rows(
        found, k -> Arrays.copyOfRange(all, (found - 1 - k) * size, (found - k) * size));
  }
}
