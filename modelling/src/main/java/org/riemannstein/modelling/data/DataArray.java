package org.riemannstein.modelling.data;

import java.util.List;
import java.util.function.IntFunction;
import org.riemannstein.expressions.arrays.Tensor;

/**
 * One named part of a model's data: a single number, a column, or a vector or matrix for each row.
 * The arrays must not be changed.
 *
 * @param rows the length of its first axis, or {@link Tensor#SINGLE} for a single number
 * @param shape the further axes; empty for a column
 * @param entries entry k of row i is {@code entries[k][i]}, and NaN where it is missing; none for
 *     text
 * @param text for a column of labels, each row's, and an empty one where it is missing
 * @param place says where a row is written, as in {@code sites.csv:12}
 */
public record DataArray(
    int rows,
    List<Integer> shape,
    double[][] entries,
    List<String> text,
    IntFunction<String> place) {}
