package org.riemannstein.tables;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells a row whose label starts with # from a note, by comparing it with the other rows.
 *
 * @param model a row of the table; its header if no other row is known
 * @param labelled whether the first column holds labels and not numbers
 */
record HashRows(List<String> model, boolean labelled) {
  static final HashRows NONE = new HashRows(List.of(), false);

  private static final Pattern NUMBERED = Pattern.compile("# ?\\d[\\w.-]*");

  static HashRows like(List<HeaderSearch.Row> rows) {
    if (rows.isEmpty()) {
      return NONE;
    }
    List<HeaderSearch.Row> later = rows.subList(rows.size() / 2, rows.size());
    return new HashRows(
        later.get(later.size() - 1).cells(),
        later.stream().map(row -> row.cell(0)).noneMatch(CellText::isNumber));
  }

  /** Returns whether it is a row such as that of site #3. */
  boolean isData(Cells cells) {
    return labelled && NUMBERED.matcher(cells.text(0)).matches() && isFull(cells);
  }

  /** Returns whether it may be data or a row that was put aside. After "# " it is surely aside. */
  boolean isDoubtful(Cells cells) {
    String label = cells.text(0);
    return label.length() > 1 && label.startsWith("#") && !label.startsWith("# ") && isFull(cells);
  }

  private boolean isFull(Cells cells) {
    return cells.count() == model.size()
        && IntStream.range(1, model.size()).anyMatch(i -> CellText.isNumber(cells.text(i)))
        && IntStream.range(1, model.size())
            .noneMatch(i -> CellText.isNumber(model.get(i)) && CellText.isWord(cells.text(i)));
  }
}
