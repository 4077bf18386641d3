package org.riemannstein.tables.convention;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;

/** The rotation Rz(yaw) Ry(pitch) Rx(roll), in degrees. */
record TaitBryanAngles() implements Convention {
  @Override
  public List<Column> columns() {
    return Stream.of("yaw", "pitch", "roll").map(name -> Column.of(name, Unit.DEGREES)).toList();
  }

  @Override
  public double[] toCoordinates(double[] cells) {
    double[] c = Arrays.stream(cells).map(Math::toRadians).map(Math::cos).toArray();
    double[] s = Arrays.stream(cells).map(Math::toRadians).map(Math::sin).toArray();
    double[] first = {c[0] * c[1], s[0] * c[1], -s[1]};
    double[] second = {
      c[0] * s[1] * s[2] - s[0] * c[2], s[0] * s[1] * s[2] + c[0] * c[2], c[1] * s[2]
    };
    double[][] columns = {first, second, Vectors.cross(first, second)};
    return IntStream.range(0, 9).mapToDouble(k -> columns[k % 3][k / 3]).toArray();
  }

  @Override
  public Optional<double[]> fromCoordinates(double[] x) {
    double yaw = Math.atan2(x[3], x[0]);
    // This form of the roll stays right at a pitch of 90 degrees, where any yaw will do.
    double roll =
        Math.atan2(
            Math.sin(yaw) * x[2] - Math.cos(yaw) * x[5],
            Math.cos(yaw) * x[4] - Math.sin(yaw) * x[1]);
    return Optional.of(
        DoubleStream.of(yaw, Math.atan2(-x[6], Math.hypot(x[0], x[3])), roll)
            .map(Math::toDegrees)
            .toArray());
  }
}
