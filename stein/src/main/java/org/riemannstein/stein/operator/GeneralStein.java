package org.riemannstein.stein.operator;

import java.util.List;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.kernel.FeatureKernel;
import org.riemannstein.api.kernel.GeneralKernel;
import org.riemannstein.api.kernel.Site;
import org.riemannstein.numerics.arrays.Tabulate;

/** The Stein kernel of a kernel that applies the operator itself. */
final class GeneralStein implements SteinKernel {
  private final OperatorField field;
  private final GeneralKernel kernel;

  GeneralStein(OperatorField field, GeneralKernel kernel) {
    this.field = field;
    this.kernel = kernel;
  }

  /** A site, with its features if the kernel has any. */
  private record Prepared(Site site, double[] features) {}

  private Prepared prepare(Site site) {
    return new Prepared(
        site, kernel instanceof FeatureKernel finite ? finite.features(site) : new double[0]);
  }

  private double between(Prepared x, Prepared y) {
    return x.features.length > 0
        ? Vectors.dot(x.features, y.features)
        : kernel.stein(field.operator().order(), x.site, y.site);
  }

  @Override
  public double diagonal(int index) {
    Prepared own = prepare(field.site(index));
    return between(own, own);
  }

  @Override
  public double squaredDistance(int first, int second) {
    return Vectors.squaredDistance(field.sample().point(first), field.sample().point(second));
  }

  @Override
  public Block block(int[] indices) {
    return new Sites(Tabulate.list(indices, index -> prepare(field.site(index))));
  }

  private final class Sites implements Block {
    private final List<Prepared> sites;

    Sites(List<Prepared> sites) {
      this.sites = sites;
    }

    @Override
    public void columns(Block others, ColumnConsumer consumer) {
      List<Prepared> from = ((Sites) others).sites;
      for (int column = 0; column < from.size(); column++) {
        consumer.accept(column, against(from.get(column)));
      }
    }

    @Override
    public double[] columnAt(double[] point) {
      return against(prepare(field.at(point).site(0)));
    }

    private double[] against(Prepared other) {
      return sites.stream().mapToDouble(site -> between(site, other)).toArray();
    }
  }
}
