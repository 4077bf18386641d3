package org.riemannstein.tables.convention;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.table.AngleKind;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;

/**
 * A direction in space from two angles: a tilt out of the plane of x1 and x2, and a turn within it.
 *
 * @param turn the column of the turn
 * @param tilt the column of the tilt
 * @param tiltFirst whether the tilt is the first cell
 * @param subject what the two angles describe
 */
record Direction(Column turn, Column tilt, boolean tiltFirst, Subject subject)
    implements Convention {
  /** A line, or a plane that stands for its downward pole. */
  enum Subject {
    LINE(0),
    PLANE_BY_STRIKE(90),
    PLANE_BY_DIP_DIRECTION(180);

    /** The degrees by which the turn is ahead of the point's trend. */
    private final double lead;

    Subject(double lead) {
      this.lead = lead;
    }
  }

  @Override
  public List<Column> columns() {
    return tiltFirst ? List.of(tilt, turn) : List.of(turn, tilt);
  }

  @Override
  public double[] toCoordinates(double[] cells) {
    double up = Angles.inDegrees(tilt.unit(), cells[tiltFirst ? 0 : 1]);
    double round = Angles.inDegrees(turn.unit(), cells[tiltFirst ? 1 : 0]);
    int least = subject == Subject.LINE ? -90 : 0;
    // A right angle in rounded radians, such as 1.571, is a little over 90 degrees.
    double slack = tilt.unit() == Unit.RADIANS ? 0.05 : 0;
    if (up < least - slack || up > 90 + slack) {
      throw new InvalidInputException(
          String.format(
              "the %s %s is outside %s to 90, so it may be the %s; check the order of 'columns'",
              tilt.name(), up, least, turn.name()));
    }
    if (Math.abs(round) > 360 + slack) {
      throw new InvalidInputException(
          String.format(
              "the %s %s is outside -360 to 360, so it may be a code for a missing value; write NA"
                  + " for those",
              turn.name(), round));
    }
    up = Math.toRadians(subject == Subject.LINE ? up : 90 - up);
    round = Math.toRadians(round - subject.lead);
    return new double[] {
      Math.cos(up) * Math.cos(round), Math.cos(up) * Math.sin(round), Math.sin(up)
    };
  }

  @Override
  public Optional<double[]> fromCoordinates(double[] coordinates) {
    // A plane's upward pole stands for the same plane as its downward one.
    double sign = subject != Subject.LINE && coordinates[2] < 0 ? -1 : 1;
    double up =
        Math.toDegrees(
            Math.atan2(sign * coordinates[2], Math.hypot(coordinates[0], coordinates[1])));
    double round =
        Math.toDegrees(Math.atan2(sign * coordinates[1], sign * coordinates[0])) + subject.lead;
    boolean signed = tilt.kind() == AngleKind.LATITUDE && turn.kind() == AngleKind.LONGITUDE;
    up = Angles.fromDegrees(tilt.unit(), subject == Subject.LINE ? up : 90 - up);
    round = Angles.fromDegrees(turn.unit(), signed ? round : Angles.withinTurn(round));
    return Optional.of(tiltFirst ? new double[] {up, round} : new double[] {round, up});
  }

  @Override
  public Convention forHeader(List<String> names) {
    List<HeaderName> header = names.stream().map(HeaderName::of).toList();
    List<DirectionRole> roles = DirectionRole.of(header.get(0), header.get(1));
    if (header.stream().anyMatch(HeaderName::countsSouthOrWest)) {
      throw HeaderName.contradiction(
          names,
          "count degrees to the south or west; make north and east positive, and rename them");
    }
    Subject named = subjectOf(roles, names);
    int tiltAt = placeOfTilt(roles, names);
    HeaderName turnName = header.get(1 - tiltAt);
    AngleKind turnKind =
        switch (roles.get(1 - tiltAt)) {
          case RIGHT_ASCENSION -> AngleKind.RIGHT_ASCENSION;
          case LONGITUDE, DECLINATION -> AngleKind.LONGITUDE;
          default -> turn.kind();
        };
    boolean hours =
        turnKind == AngleKind.RIGHT_ASCENSION && turnName.has("(ra)?(h|hms|hrs?|hours?|hourangle)");
    AngleKind tiltKind =
        roles.get(tiltAt) == DirectionRole.LATITUDE ? AngleKind.LATITUDE : tilt.kind();
    return new Direction(
        Column.of(turn.name(), turnName.unitOr(hours ? Unit.HOURS : turn.unit()), turnKind),
        Column.of(tilt.name(), header.get(tiltAt).unitOr(tilt.unit()), tiltKind),
        tiltAt == 0,
        named);
  }

  private Subject subjectOf(List<DirectionRole> roles, List<String> names) {
    if (roles.contains(DirectionRole.COLATITUDE)) {
      throw HeaderName.contradiction(
          names,
          "hold an angle from the pole, not a "
              + tilt.name()
              + "; subtract it from 90 degrees, and rename it");
    }
    if (subject == Subject.LINE) {
      if (roles.contains(DirectionRole.STRIKE)) {
        throw HeaderName.contradiction(
            names, "describe a plane, not a line; write 'as: strike-dip'");
      }
      return subject;
    }
    if (!DirectionRole.OF_PLANES.containsAll(roles)) {
      throw HeaderName.contradiction(
          names,
          "are not a plane's strike and dip; write 'as: trend-plunge' for a line, or rename them");
    }
    return roles.contains(DirectionRole.DIP_DIRECTION) ? Subject.PLANE_BY_DIP_DIRECTION : subject;
  }

  private int placeOfTilt(List<DirectionRole> roles, List<String> names) {
    int first = vote(roles.get(0), roles.get(1));
    int second = vote(roles.get(1), roles.get(0));
    if (first != 0 && first == second) {
      throw HeaderName.contradiction(
          names,
          String.format(
              "cannot be one %s and one %s; check 'columns' and 'as', or rename them",
              turn.name(), tilt.name()));
    }
    if (first == second) {
      return tiltFirst ? 0 : 1;
    }
    return first > second ? 0 : 1;
  }

  /** Returns 1 for a tilt, −1 for a turn, and 0 if the name does not say. */
  private int vote(DirectionRole role, DirectionRole other) {
    if (role != DirectionRole.DECLINATION) {
      return Boolean.compare(role.isTilt(), role.isTurn());
    }
    return switch (other) {
      case RIGHT_ASCENSION, LONGITUDE, LATITUDE -> 1;
      case UNKNOWN, DECLINATION -> tilt.kind() == AngleKind.LATITUDE ? 1 : -1;
      default -> -1;
    };
  }
}
