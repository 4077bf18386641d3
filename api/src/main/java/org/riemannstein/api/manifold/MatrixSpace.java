package org.riemannstein.api.manifold;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A manifold of matrices, whose points are stored row by row. */
public interface MatrixSpace extends Manifold {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  @Override
  default int ambientDimension() {
    return rows() * columns();
  }

  /** Returns x11, x12, …; from ten rows or columns on, x1_1, x1_2, …. */
  @Override
  default Coordinates coordinates() {
    String gap = Math.max(rows(), columns()) > 9 ? "_" : "";
    List<String> names =
        IntStream.range(0, ambientDimension())
            .mapToObj(i -> "x" + (i / columns() + 1) + gap + (i % columns() + 1))
            .toList();
    return () -> names;
  }

  /** The shapes whose structure the Stein kernel can use. */
  enum Geometry {
    /** Square matrices with XᵀX = I and determinant 1. */
    ROTATIONS,
    /** Matrices with XᵀX = I. */
    FRAMES,
    /** The orthogonal projectors of one rank. */
    SUBSPACES
  }

  /** Returns the shape, if it is a known one. The Stein kernel is then several times faster. */
  default Optional<Geometry> geometry() {
    return Optional.empty();
  }
}
