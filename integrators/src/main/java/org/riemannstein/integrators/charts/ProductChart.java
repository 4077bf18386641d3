package org.riemannstein.integrators.charts;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.numerics.arrays.Tabulate;

/** The factors' charts, end to end. */
final class ProductChart implements Chart {
  private final Factor[] leaves;
  private final Chart[] charts;
  private final int[] sizes;
  private final double[] halfLengths;

  ProductChart(List<Factor> leaves, List<Chart> charts) {
    this.leaves = leaves.toArray(Factor[]::new);
    this.charts = charts.toArray(Chart[]::new);
    sizes = leaves.stream().mapToInt(leaf -> leaf.manifold().dimension()).toArray();
    halfLengths =
        Doubles.concat(
            Tabulate.rows(
                sizes.length, k -> Tabulate.doubles(sizes[k], charts.get(k)::halfLength)));
  }

  @Override
  public double halfLength(int axis) {
    return halfLengths[axis];
  }

  @Override
  public double place(double[] coordinates, double[] point) {
    double volume = 1;
    for (int k = 0, from = 0; k < charts.length; from += sizes[k++]) {
      double[] part = new double[leaves[k].size()];
      volume *= charts[k].place(Arrays.copyOfRange(coordinates, from, from + sizes[k]), part);
      System.arraycopy(part, 0, point, leaves[k].offset(), part.length);
    }
    return volume;
  }

  @Override
  public double locate(double[] point, double[] coordinates) {
    double volume = 1;
    for (int k = 0, from = 0; k < charts.length && volume > 0; from += sizes[k++]) {
      double[] part = new double[sizes[k]];
      volume *= charts[k].locate(leaves[k].of(point), part);
      System.arraycopy(part, 0, coordinates, from, part.length);
    }
    return volume;
  }
}
