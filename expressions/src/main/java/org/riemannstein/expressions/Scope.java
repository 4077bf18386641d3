package org.riemannstein.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.riemannstein.expressions.Token.Kind;

/** Decides what each name means where it stands, and notes which data are used. */
final class Scope {
  enum Role {
    DENSITY,
    DENSITY_WITH_DATA,
    INTEGRAND
  }

  private static final String ROW = "y";
  private static final String NEEDS_DATA =
      "needs rows of data; add data: {file: ...} to the density";

  private final PointNames point;
  private final Role role;
  private final List<String> columns;
  private final Functions functions;
  private final Mistakes mistakes;
  private final List<String> usedColumns = new ArrayList<>();
  private int openSums;
  private int openUnknownCalls;
  private int rowWidth;
  private boolean squaresRow;

  Scope(PointNames point, Role role, List<String> columns, Functions functions, Mistakes mistakes) {
    this.functions = functions;
    this.point = point;
    this.role = role;
    this.columns = columns;
    this.mistakes = mistakes;
  }

  List<String> usedColumns() {
    return usedColumns;
  }

  /** Where only dot(y, y) uses the row, it is taken to be as wide as the point. */
  int rowWidth() {
    return rowWidth == 0 && squaresRow ? point.coordinates().size() : rowWidth;
  }

  void enterSum(Token word) {
    if (role == Role.INTEGRAND) {
      mistakes.add(word, "runs over a density's data; in an integrand, write the terms out");
    } else if (role == Role.DENSITY) {
      mistakes.add(word, NEEDS_DATA);
    } else if (openSums > 0) {
      mistakes.add(word, "is inside another sum; sums cannot be nested, so move it outside");
    }
    openSums++;
  }

  void leaveSum() {
    openSums--;
  }

  /** A misspelt function may be dot or sum, so nothing inside it counts as misplaced. */
  void enterUnknownCall() {
    openUnknownCalls++;
  }

  void leaveUnknownCall() {
    openUnknownCalls--;
  }

  Syntax misplaced(Token word, String complaint) {
    return openUnknownCalls > 0 ? new Syntax.Constant(Double.NaN) : mistakes.add(word, complaint);
  }

  Syntax scalar(Token word) {
    String name = word.text();
    Vector.Known part = point.find(name);
    boolean isCoordinate = part != null && part.size() == 1;
    List<String> matches = seesColumns() ? columnsCalled(name) : List.of();
    if (!matches.isEmpty() && (!isCoordinate || word.kind() == Kind.QUOTED_NAME)) {
      return column(word, matches);
    }
    if (part == null) {
      return otherScalar(word);
    }
    if (!isCoordinate) {
      return misplaced(
          word,
          "is a whole point of "
              + part.size()
              + " numbers; name one coordinate, or use dot("
              + name
              + ", ...)");
    }
    if (role != Role.INTEGRAND && matches.contains(name)) {
      return mistakes.add(
          word,
          "is ambiguous, being both a coordinate and a column; write `"
              + name
              + "` in backquotes for the column, or rename one of them");
    }
    return part.entries().get(0);
  }

  Vector vector(Token word) {
    Vector.Known part = point.find(word.text());
    if (part == null && isRow(word)) {
      return admitsRow(word) ? Vector.Open.ROW : Vector.Open.FAULTY;
    }
    if (part != null && isRow(word) && openSums > 0) {
      mistakes.add(word, "is ambiguous, being both a factor and the data row; rename the factor");
    } else if (part != null) {
      return part.size() == 1
          ? new Vector.Known(List.of(scalar(word)), part.angles(), part.space())
          : part;
    } else if (!columnsCalled(word.text()).isEmpty()) {
      return Vector.Known.literal(List.of(scalar(word)));
    } else {
      List<String> known = new ArrayList<>(point.wholes());
      if (role == Role.DENSITY_WITH_DATA) {
        known.add(ROW);
      }
      mistakes.addUnknown(word, "a whole point", known.isEmpty() ? point.coordinates() : known);
    }
    return Vector.Open.FAULTY;
  }

  Syntax dot(Token word, Vector left, Vector right) {
    if (left == Vector.Open.FAULTY || right == Vector.Open.FAULTY) {
      return new Syntax.Constant(Double.NaN);
    }
    if (left instanceof Vector.Known first) {
      Vector.Known second = right instanceof Vector.Known known ? known : row(word, first.size());
      return first.size() == second.size() ? first.dot(second) : unequal(word, first, second);
    }
    if (right instanceof Vector.Known) {
      return dot(word, right, left);
    }
    squaresRow = true;
    return new Syntax.RowSquare();
  }

  Syntax angle(Token word, Vector left, Vector right) {
    if (left == Vector.Open.FAULTY || right == Vector.Open.FAULTY) {
      return new Syntax.Constant(Double.NaN);
    }
    if (!(left instanceof Vector.Known first)) {
      return right instanceof Vector.Known
          ? angle(word, right, left)
          : mistakes.add(word, "has y on both sides; compare y with a point or a list");
    }
    Vector.Known second = right instanceof Vector.Known known ? known : row(word, first.size());
    if (first.size() != second.size()) {
      return unequal(word, first, second);
    }
    Optional<AngleBetween.Kind> kind = AngleBetween.kindOf(first, second);
    if (kind.isEmpty()) {
      return mistakes.add(
          word,
          "needs two directions, two rotations of size 2 or 3, or two sets of angles; name one such"
              + " factor of the manifold");
    }
    List<Syntax> entries = new ArrayList<>(first.entries());
    entries.addAll(second.entries());
    return new Syntax.Application(new AngleBetween(kind.get(), first, second), entries);
  }

  private Syntax unequal(Token word, Vector.Known first, Vector.Known second) {
    return mistakes.add(
        word,
        "has vectors of "
            + first.size()
            + " and "
            + second.size()
            + " numbers; give two of one length");
  }

  private Syntax otherScalar(Token word) {
    String name = word.text();
    if (name.equals("pi") || name.equals("e")) {
      return new Syntax.Constant(name.equals("pi") ? Math.PI : Math.E);
    }
    if (!columnsCalled(name).isEmpty()) {
      return misplaced(word, "is a column of the data; use it inside sum(...)");
    }
    if (isRow(word) && role != Role.INTEGRAND) {
      return admitsRow(word) && openUnknownCalls == 0
          ? row(word, 1).entries().get(0)
          : new Syntax.Constant(Double.NaN);
    }
    if (functions.has(name) || Functions.SPECIAL_FORMS.contains(name)) {
      return mistakes.add(word, "is a function; write " + name + "(...)");
    }
    List<String> known = new ArrayList<>(point.coordinates());
    if (seesColumns()) {
      known.addAll(columns);
    }
    known.add("pi");
    return mistakes.addUnknown(word, "a variable", known);
  }

  private static boolean isRow(Token word) {
    return word.kind() == Kind.NAME && word.text().equals(ROW);
  }

  private boolean admitsRow(Token word) {
    if (role == Role.INTEGRAND) {
      misplaced(
          word, "is a row of a density's data; in an integrand, name a coordinate or a column");
    } else if (role == Role.DENSITY) {
      mistakes.add(word, NEEDS_DATA);
    } else if (openSums == 0) {
      misplaced(word, "is a row of the data; use it inside sum(...)");
    }
    return role == Role.DENSITY_WITH_DATA && openSums > 0;
  }

  private Vector.Known row(Token word, int width) {
    if (rowWidth == 0) {
      rowWidth = width;
    } else if (rowWidth != width) {
      mistakes.add(
          word,
          "needs a row y of width "
              + width
              + ", but an earlier use needs "
              + rowWidth
              + "; name the columns instead");
    }
    return Vector.Known.row(width);
  }

  private boolean seesColumns() {
    return role == Role.INTEGRAND || openSums > 0;
  }

  private List<String> columnsCalled(String name) {
    if (columns.contains(name)) {
      return List.of(name);
    }
    List<String> matches = new ArrayList<>();
    for (String column : columns) {
      if (column.equalsIgnoreCase(name) && !matches.contains(column)) {
        matches.add(column);
      }
    }
    return matches.isEmpty()
        ? columns.stream().filter(column -> dotted(column).equals(dotted(name))).distinct().toList()
        : matches;
  }

  /** Returns whether some column is an entry of an array of this name. */
  boolean hasArray(String name) {
    return columns.stream().anyMatch(column -> dotted(column).startsWith(dotted(name) + "."));
  }

  /** Spells R's and ArviZ's R[2, 1] as CmdStan's R.2.1, in lower case. */
  private static String dotted(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith("]")
        ? lower.replace(", ", ".").replace(',', '.').replace('[', '.').replace("]", "")
        : lower;
  }

  private Syntax column(Token word, List<String> matches) {
    if (matches.size() > 1) {
      return mistakes.add(
          word,
          "matches the columns " + String.join(" and ", matches) + "; use the exact letter case");
    }
    if (!usedColumns.contains(matches.get(0))) {
      usedColumns.add(matches.get(0));
    }
    return new Syntax.Column(usedColumns.indexOf(matches.get(0)));
  }
}
