package org.riemannstein.tables.convention;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;

/**
 * A focal mechanism as strike, dip and rake (Aki and Richards, 2002). The rotation's columns are
 * its T, B and P axes, with x1 north, x2 east and x3 down. Its orthorhombic copies give the two
 * nodal planes.
 */
record FaultAngles() implements Convention {
  @Override
  public List<Column> columns() {
    return Stream.of("strike", "dip", "rake").map(name -> Column.of(name, Unit.DEGREES)).toList();
  }

  @Override
  public double[] toCoordinates(double[] cells) {
    if (cells[1] < 0 || cells[1] > 90) {
      throw new InvalidInputException(
          "the dip " + cells[1] + " is outside 0 to 90; check the order of 'columns'");
    }
    double strike = Math.toRadians(cells[0]);
    double dip = Math.toRadians(cells[1]);
    double rake = Math.toRadians(cells[2]);
    double[] along = {Math.cos(strike), Math.sin(strike), 0};
    double[] normal = {-Math.sin(dip) * along[1], Math.sin(dip) * along[0], -Math.cos(dip)};
    double[] slip =
        Vectors.plus(
            Vectors.times(Math.cos(rake), along), Math.sin(rake), Vectors.cross(normal, along));
    double[] t = Vectors.unit(Vectors.plus(normal, 1, slip));
    double[] p = Vectors.unit(Vectors.plus(normal, -1, slip));
    double[] b = Vectors.cross(p, t);
    return new double[] {t[0], b[0], p[0], t[1], b[1], p[1], t[2], b[2], p[2]};
  }

  @Override
  public Optional<double[]> fromCoordinates(double[] x) {
    // The normal points up, out of the footwall.
    double scale = Math.sqrt(0.5) * (x[6] + x[8] > 0 ? -1 : 1);
    double[] normal = {scale * (x[0] + x[2]), scale * (x[3] + x[5]), scale * (x[6] + x[8])};
    double[] slip = {scale * (x[0] - x[2]), scale * (x[3] - x[5]), scale * (x[6] - x[8])};
    double strike = Math.atan2(-normal[0], normal[1]);
    double[] along = {Math.cos(strike), Math.sin(strike), 0};
    return Optional.of(
        new double[] {
          Angles.withinTurn(Math.toDegrees(strike)),
          Math.toDegrees(Math.atan2(Math.hypot(normal[0], normal[1]), -normal[2])),
          Math.toDegrees(
              Math.atan2(Vectors.dot(slip, Vectors.cross(normal, along)), Vectors.dot(slip, along)))
        });
  }
}
