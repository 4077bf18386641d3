package org.riemannstein.tables.convention;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;

/**
 * The rotation Rz(φ₁) Rx(Φ) Rz(φ₂).
 *
 * @param units the units of φ₁, Φ and φ₂
 * @param order where those three are
 */
record BungeAngles(List<Unit> units, CellOrder order) implements Convention {
  private static final List<String> NAMES = List.of("phi1", "Phi", "phi2");

  /** The numbers in the names of φ₁, Φ and φ₂, as in phi1, Phi, phi2 or Euler1 to Euler3. */
  private static final List<List<String>> NUMBERINGS =
      List.of(List.of("1", "", "2"), List.of("1", "2", "3"), List.of("0", "1", "2"));

  /** Below this sin Φ, rounding hides how the turn is split between φ₁ and φ₂. */
  private static final double GIMBAL_LOCK = 1e-8;

  static BungeAngles in(Unit unit) {
    return new BungeAngles(List.of(unit, unit, unit), CellOrder.natural(3));
  }

  @Override
  public List<Column> columns() {
    return order.arrange(
        IntStream.range(0, 3).mapToObj(i -> Column.of(NAMES.get(i), units.get(i))).toList());
  }

  @Override
  public double[] toCoordinates(double[] cells) {
    double[] cos = new double[3];
    double[] sin = new double[3];
    for (int i = 0; i < 3; i++) {
      double cell = cells[order.place(i)];
      if (units.get(i) == Unit.RADIANS && Math.abs(cell) > Angles.MOST_RADIANS) {
        throw new InvalidInputException(
            "the angle "
                + cell
                + " is far past 2 pi, so it is in degrees or marks a point that was not indexed;"
                + " write 'as: euler-bunge', or leave the row out with 'where'");
      }
      double angle = Angles.inRadians(units.get(i), cell);
      cos[i] = Math.cos(angle);
      sin[i] = Math.sin(angle);
    }
    return new double[] {
      cos[0] * cos[2] - sin[0] * cos[1] * sin[2],
      -cos[0] * sin[2] - sin[0] * cos[1] * cos[2],
      sin[0] * sin[1],
      sin[0] * cos[2] + cos[0] * cos[1] * sin[2],
      -sin[0] * sin[2] + cos[0] * cos[1] * cos[2],
      -cos[0] * sin[1],
      sin[1] * sin[2],
      sin[1] * cos[2],
      cos[1]
    };
  }

  @Override
  public Optional<double[]> fromCoordinates(double[] r) {
    double sine = Math.hypot(r[6], r[7]);
    boolean isLocked = sine < GIMBAL_LOCK;
    double first = isLocked ? Math.atan2(r[3], r[0]) : Math.atan2(r[2], -r[5]);
    double[] angles = {first, Math.atan2(sine, r[8]), isLocked ? 0 : Math.atan2(r[6], r[7])};
    Arrays.setAll(
        angles,
        i -> Angles.fromDegrees(units.get(i), Angles.withinTurn(Math.toDegrees(angles[i]))));
    return Optional.of(order.toCells(angles));
  }

  @Override
  public Convention forHeader(List<String> names) {
    List<HeaderName> header = names.stream().map(HeaderName::of).toList();
    if (header.stream().anyMatch(name -> name.has("roll|pitch|yaw|heading|tilt"))) {
      throw HeaderName.contradiction(
          names, "are turns about other axes than Bunge's z, x and z; convert them to quaternions");
    }
    List<String> numbers = header.stream().map(BungeAngles::number).toList();
    boolean isNamed = header.stream().allMatch(name -> name.has(".*(phi|φ|euler).*|eul?|ea?"));
    CellOrder named =
        NUMBERINGS.stream()
            .filter(known -> isNamed && numbers.containsAll(known))
            .findFirst()
            .map(known -> CellOrder.of(known.stream().mapToInt(numbers::indexOf).toArray()))
            .orElse(order);
    List<Unit> stated =
        IntStream.range(0, 3)
            .mapToObj(i -> header.get(named.place(i)).unitOr(units.get(i)))
            .toList();
    return new BungeAngles(stated, named);
  }

  @Override
  public UnaryOperator<double[]> gradientReader(List<String> names) {
    return MatrixNames.rotationGradient(names);
  }

  private static String number(HeaderName name) {
    return name.words().stream()
        .filter(word -> word.matches("\\d"))
        .reduce("", (earlier, later) -> later);
  }
}
