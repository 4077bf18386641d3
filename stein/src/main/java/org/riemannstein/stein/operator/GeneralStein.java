package org.riemannstein.stein.operator;

import java.util.List;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.kernel.GeneralKernel;
import org.riemannstein.api.kernel.Site;
import org.riemannstein.numerics.arrays.Tabulate;

/** The Stein kernel of a kernel that applies the operator itself. */
record GeneralStein(OperatorField field, GeneralKernel kernel) implements SteinKernel {

  @Override
  public double diagonal(int index) {
    Site site = field.site(index);
    return kernel.stein(field.operator().order(), site, site);
  }

  @Override
  public double squaredDistance(int first, int second) {
    return Vectors.squaredDistance(field.sample().point(first), field.sample().point(second));
  }

  @Override
  public Block block(int[] indices) {
    return new Sites(Tabulate.list(indices, field::site));
  }

  private final class Sites implements Block {
    private final List<Site> sites;

    Sites(List<Site> sites) {
      this.sites = sites;
    }

    @Override
    public void columns(Block others, ColumnConsumer consumer) {
      List<Site> from = ((Sites) others).sites;
      for (int column = 0; column < from.size(); column++) {
        consumer.accept(column, against(from.get(column)));
      }
    }

    @Override
    public double[] columnAt(double[] point) {
      return against(field.at(point).site(0));
    }

    private double[] against(Site other) {
      return sites.stream()
          .mapToDouble(site -> kernel.stein(field.operator().order(), site, other))
          .toArray();
    }
  }
}
