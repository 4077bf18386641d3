package org.riemannstein.api.table;

/** One of the columns that a {@link Convention} takes. Immutable. */
public final class Column {
  private final String name;
  private final Unit unit;
  private final AngleKind kind;

  private Column(String name, Unit unit, AngleKind kind) {
    this.kind = kind;
    this.name = name;
    this.unit = unit;
  }

  /** Declares a column by the name that messages use, such as "latitude". */
  public static Column of(String name, Unit unit) {
    return of(name, unit, AngleKind.OTHER);
  }

  /** Declares a column of angles whose cells may have hemisphere letters or be in hours. */
  public static Column of(String name, Unit unit, AngleKind kind) {
    return new Column(name, unit, kind);
  }

  /** Returns the name for messages. */
  public String name() {
    return name;
  }

  /** Returns what the column measures. */
  public Unit unit() {
    return unit;
  }

  /** Returns what the angle means. */
  public AngleKind kind() {
    return kind;
  }
}
