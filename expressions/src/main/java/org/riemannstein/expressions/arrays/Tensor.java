package org.riemannstein.expressions.arrays;

import com.google.common.base.Joiner;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.expressions.graph.Vertex;

/**
 * The value of a formula: a number, vector or matrix, or one of those for each of some rows. The
 * arrays must not be changed.
 *
 * @param rows the number of rows, or {@link #SINGLE}
 * @param shape the shape of one item; empty for a number
 * @param entries an item's entries, row by row, which vary by row if there are rows
 * @param space the manifold of which each item is a point
 * @param text for a label or a column of labels, each row's text in place of any entries
 * @param labels the labels by which the rows can be indexed
 */
public record Tensor(
    int rows,
    List<Integer> shape,
    List<Vertex> entries,
    @Nullable Manifold space,
    List<String> text,
    List<String> labels) {
  /** The rows of a value that has none. */
  public static final int SINGLE = -1;

  /** Stands in for a value whose mistake has been recorded. */
  public static final Tensor FAULTY =
      new Tensor(SINGLE, List.of(), List.of(), null, List.of(), List.of());

  /**
   * Returns whether this stands in for a mistake, without a record's equals, which is slow to link.
   */
  public boolean isFaulty() {
    return rows == SINGLE && shape.isEmpty() && entries.isEmpty() && text.isEmpty();
  }

  /** Returns a number. */
  public static Tensor of(Vertex number) {
    return of(SINGLE, List.of(), List.of(number));
  }

  /** Returns plain numbers. */
  public static Tensor of(int rows, List<Integer> shape, List<Vertex> entries) {
    return new Tensor(rows, shape, entries, null, List.of(), List.of());
  }

  /** Returns a label, or a column of them. */
  public static Tensor ofText(int rows, List<String> text) {
    return new Tensor(rows, List.of(), List.of(), null, text, List.of());
  }

  /** Returns a point of a manifold, or one for each row, from its coordinates. */
  public static Tensor ofPoint(int rows, Manifold space, List<Vertex> coordinates) {
    return new Tensor(rows, shapeOf(space), coordinates, space, List.of(), List.of());
  }

  /**
   * Returns the shape of a manifold's coordinates. Those that are named as a matrix's entries are a
   * square one.
   */
  public static List<Integer> shapeOf(Manifold space) {
    List<String> names = space.coordinates().names();
    int side = (int) Math.round(Math.sqrt(names.size()));
    return space
        .as(MatrixSpace.class)
        .map(matrices -> List.of(matrices.rows(), matrices.columns()))
        .orElse(
            side * side == names.size() && names.get(0).matches("x1_?1")
                ? List.of(side, side)
                : names.size() == 1 && !names.get(0).equals("[1]")
                    ? List.of()
                    : List.of(names.size()));
  }

  /** Returns whether it has rows. */
  public boolean isByRow() {
    return rows != SINGLE;
  }

  /** Returns whether it is a label or a column of them. */
  public boolean isText() {
    return !text.isEmpty();
  }

  /** Returns whether it is one number. */
  public boolean isNumber() {
    return !isByRow() && shape.isEmpty() && !isText();
  }

  /** Returns whether it depends on no parameter. */
  public boolean isKnown() {
    return entries.stream().noneMatch(Vertex::variesByPoint);
  }

  /** Returns the number of an item's entries. */
  public int size() {
    return entries.size();
  }

  /** Returns the one entry of a number. */
  public Vertex number() {
    return entries.get(0);
  }

  /** Returns whether an entry is an angle of a torus. */
  public boolean isAngle(int entry) {
    return space != null && space.coordinates().isAngle(entry);
  }

  /** Returns the length of each axis, the rows first. */
  public List<Integer> extent() {
    return isByRow() ? Stream.concat(Stream.of(rows), shape.stream()).toList() : shape;
  }

  /** Returns items of the same kind with other entries. */
  public Tensor with(int otherRows, List<Vertex> otherEntries) {
    return new Tensor(otherRows, shape, otherEntries, space, List.of(), List.of());
  }

  /** Returns a copy whose rows can be indexed by these labels. */
  public Tensor labelled(List<String> names) {
    return new Tensor(rows, shape, entries, space, text, names);
  }

  /** Says what it is, for a message. */
  public String describe() {
    List<Integer> extent = extent();
    if (isText() || extent.isEmpty()) {
      return isText() ? "text" : "one number";
    }
    return Joiner.on(" x ").join(extent) + (extent.equals(List.of(1)) ? " number" : " numbers");
  }
}
