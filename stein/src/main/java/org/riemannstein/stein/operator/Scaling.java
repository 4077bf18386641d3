package org.riemannstein.stein.operator;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.sample.Frame;

/**
 * A kernel's scales, applied to the points: a scale ℓ is the same as using x/ℓ and ℓb at scale 1.
 *
 * @param centre what is subtracted from each axis first, so that far-off points keep their digits
 * @param lengths ℓ for each ambient axis
 * @param gain the factor on D and b that restores the constant in K: the scales' geometric mean to
 *     the minus order
 */
record Scaling(double[] centre, double[] lengths, double gain) {
  static Scaling of(RadialKernel kernel, OperatorField field) {
    Frame frame = field.sample().frame();
    double[] scales = Doubles.toArray(kernel.scales());
    double meanLog = Arrays.stream(scales).map(Math::log).average().orElseThrow();
    double[] lengths =
        Vectors.times(new ScaleGroups(field.sample().manifold()).perAxis(scales), frame.unit());
    return new Scaling(frame.centre(), lengths, Math.exp(-field.operator().order() * meanLog));
  }

  /** Returns a factor's scaled coordinates, axis by axis. */
  double[][] positions(OperatorField field, Factor leaf, int[] indices) {
    double[][] positions = new double[leaf.size()][indices.length];
    for (int k = 0; k < leaf.size(); k++) {
      int axis = leaf.offset() + k;
      for (int i = 0; i < indices.length; i++) {
        positions[k][i] =
            (field.sample().coordinate(indices[i], axis) - centre[axis]) / lengths[axis];
      }
    }
    return positions;
  }

  /** Returns a factor's scaled drift, axis by axis. */
  double[][] drifts(OperatorField field, Factor leaf, int[] indices) {
    double[][] drifts = new double[leaf.size()][indices.length];
    for (int k = 0; k < leaf.size(); k++) {
      int axis = leaf.offset() + k;
      for (int i = 0; i < indices.length; i++) {
        drifts[k][i] = gain * lengths[axis] * field.drift(indices[i], axis);
      }
    }
    return drifts;
  }
}
