package org.riemannstein.api.table;

/** One of the columns that a {@link Convention} takes. Immutable. */
public final class Column {
  private final String name;
  private final Unit unit;

  private Column(String name, Unit unit) {
    this.name = name;
    this.unit = unit;
  }

  /** Declares a column by the name that messages use, such as "latitude". */
  public static Column of(String name, Unit unit) {
    return new Column(name, unit);
  }

  /** Returns the name for messages. */
  public String name() {
    return name;
  }

  /** Returns what the column measures. */
  public Unit unit() {
    return unit;
  }
}
