package org.riemannstein.tables;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.table.TableFormat;

/** Streams the rows of one file, passing over comments and empty rows. */
final class RowReader implements AutoCloseable {
  /** Excel's declaration of the separator. */
  static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[\\s,;]*");

  /** A rule between tables, as MagIC draws it. */
  static final String TABLE_END = ">>>>>";

  private final LineReader lines;
  private final Limits limits;
  private final TableSource source;
  private final TableFormat.Section section;
  private final char separator;
  private final Cells cells;
  private final Consumer<String> comments;
  private int line;

  private final HashRows hashRows;
  private boolean tableEnded;
  private int doubtfulRows;
  private int firstDoubtfulLine;

  RowReader(TableSource source, char separator, HashRows hashRows, Consumer<String> comments) {
    this.source = source;
    this.hashRows = hashRows;
    this.section = source.format().section();
    this.lines = new LineReader(source);
    this.limits = source.limits();
    this.separator = separator;
    this.cells = new Cells(separator, limits.columns());
    this.comments = comments;
  }

  static boolean isComment(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    if (at == text.length()) {
      return false;
    }
    return switch (text.charAt(at)) {
      case '#' -> CellText.startsComment(text, at);
      case '"' -> text.startsWith("\"# ", at) || text.startsWith("\"#\"", at);
      case '%' -> text.startsWith("% ", at) || text.startsWith("%%", at);
      case '/' -> text.startsWith("//", at);
      case '`' -> text.startsWith("```", at);
      default -> false;
    };
  }

  /** Moves to the next row, and returns whether there is one. */
  boolean next() {
    for (String text = lines.next();
        text != null && lines.number() <= section.lastLine();
        text = lines.next()) {
      line = lines.number();
      if (line >= section.firstLine() && isRow(text)) {
        if (tableEnded) {
          throw mistake("a second table starts here; save the one you need in its own file");
        }
        return true;
      }
    }
    return false;
  }

  /** Returns the warning, if any, about full rows that were taken for comments. */
  Optional<Warning> doubts() {
    if (doubtfulRows == 0) {
      return Optional.empty();
    }
    String rows =
        doubtfulRows + (doubtfulRows == 1 ? " full row that starts" : " full rows that start");
    String first = source.path() + ":" + firstDoubtfulLine;
    return Optional.of(
        WarningCode.SKIPPED_ROWS.warning(
            String.format(
                "skipped %s with #; the first is %s. Put the label in quotes if it is data, or a"
                    + " space after the # if it is not",
                rows, first)));
  }

  private boolean isRow(String text) {
    if (source.isComment(text)) {
      return isRowDespiteHash(text);
    }
    if (text.startsWith(TABLE_END) || source.format().endsTable(text)) {
      tableEnded = true;
      return false;
    }
    return !(line == 1 && SEPARATOR_LINE.matcher(text).matches()) && split(text);
  }

  private boolean isRowDespiteHash(String text) {
    if (cells.split(text)) {
      if (hashRows.isData(cells)) {
        return true;
      }
      if (hashRows.isDoubtful(cells) && doubtfulRows++ == 0) {
        firstDoubtfulLine = line;
      }
    }
    comments.accept(text);
    return false;
  }

  Cells cells() {
    return cells;
  }

  /** Returns the line on which the row starts. */
  int line() {
    return line;
  }

  boolean wasTerminated() {
    return lines.wasTerminated();
  }

  InvalidInputException mistake(String text) {
    return source.mistake(line, text);
  }

  @Override
  public void close() {
    lines.close();
  }

  private boolean split(String text) {
    String row = text;
    // Each pass splits the row anew, so their number is bounded to keep the time linear.
    for (int passes = 0; !cells.split(row); passes++) {
      if (passes == 100) {
        throw strayQuote();
      }
      row = throughClosingQuote(row);
    }
    if (cells.count() > limits.columns()) {
      throw mistake(
          "the row has more than the limit of "
              + limits.columns()
              + " columns; save only the columns you need");
    }
    return cells.filledCount() > 0;
  }

  private String throughClosingQuote(String start) {
    StringBuilder row = new StringBuilder(start);
    while (true) {
      String more = lines.next();
      if (more == null || row.length() + more.length() > limits.lineLength()) {
        throw strayQuote();
      }
      int close = Cells.closingQuote(more, 0);
      if (looksLikeRow(close < 0 ? more : more.substring(0, close))) {
        throw strayQuote();
      }
      row.append(' ').append(more);
      if (close >= 0) {
        return row.toString();
      }
    }
  }

  /** Two stray quotes, such as ditto marks, would otherwise swallow the rows between them. */
  private boolean looksLikeRow(String quoted) {
    Cells inside = new Cells(separator, limits.columns());
    inside.split(quoted);
    return inside.count() > cells.count() - (separator == Cells.SPACES ? 1 : 0)
        && inside.texts().stream().anyMatch(CellText::isNumber);
  }

  private InvalidInputException strayQuote() {
    return mistake(
        "a quote opens here and does not close within the row; it is stray or the file is cut"
            + " short, so remove or close it");
  }
}
