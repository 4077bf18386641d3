package org.riemannstein.tables;

/**
 * How much is read before a file is refused.
 *
 * @param bytes of one file, before and after gunzip
 * @param lineLength in characters, of a line or of a row that spans lines
 * @param columns in a row
 * @param lines in a file, and data rows over all files
 * @param numbers kept in memory
 */
record Limits(long bytes, int lineLength, int columns, int lines, long numbers) {
  /** A number takes 8 bytes and is copied as its array grows; the run needs room too. */
  private static final int HEAP_BYTES_PER_NUMBER = 32;

  static Limits standard() {
    long numbers = Math.min(500_000_000, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_NUMBER);
    return new Limits(2L << 30, 2_000_000, 100_000, 20_000_000, numbers);
  }
}
