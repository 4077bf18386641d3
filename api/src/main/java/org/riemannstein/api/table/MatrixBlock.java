package org.riemannstein.api.table;

/**
 * A run of coordinates that hold a matrix row by row.
 *
 * @param offset the index of its first coordinate
 * @param rows the matrix's number of rows
 * @param columns its number of columns
 */
public record MatrixBlock(int offset, int rows, int columns) {}
