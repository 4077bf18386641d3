package org.riemannstein.numerics.linalg;

import java.util.Arrays;
import java.util.List;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * A split of 0 to size − 1 into consecutive tiles.
 *
 * @param size the number of items
 * @param width the size of every tile but the last
 */
public record Tiling(int size, int width) {
  /** Returns the number of tiles. */
  public int count() {
    return (size + width - 1) / width;
  }

  /** Returns a tile's first item. */
  public int start(int tile) {
    return tile * width;
  }

  /** Returns the item after a tile's last. */
  public int end(int tile) {
    return start(tile) + length(tile);
  }

  /** Returns a tile's number of items. */
  public int length(int tile) {
    return Math.min(width, size - start(tile));
  }

  /** Returns a tile's part of an array. */
  public int[] slice(int[] items, int tile) {
    return Arrays.copyOfRange(items, start(tile), end(tile));
  }

  /** Returns every tile's part of an array. */
  public List<int[]> slices(int[] items) {
    return Tabulate.list(count(), tile -> slice(items, tile));
  }
}
