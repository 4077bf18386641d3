package org.riemannstein.tables;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.riemannstein.api.table.TableFormat;

/** Finds the separator from a file's first lines. */
final class Separators {
  /** Rarest in ordinary text first. */
  private static final String CANDIDATES = "\t;,";

  private static final Splitter ANY = Splitter.on(CharMatcher.anyOf(" \t;,")).omitEmptyStrings();
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("\\s*[-+−]?\\d+(,\\d+)?([eE][-+]?\\d+)?\\s*");

  private Separators() {}

  static char detect(TableSource source) {
    List<String> sample = new ArrayList<>();
    TableFormat.Section section = source.format().section();
    try (LineReader lines = new LineReader(source)) {
      long size = 0;
      while (Layout.wantsMore(sample.size(), size)) {
        String line = lines.next();
        if (line == null || lines.number() > section.lastLine()) {
          break;
        }
        Matcher declared = RowReader.SEPARATOR_LINE.matcher(line);
        if (lines.number() == 1 && declared.matches()) {
          return declared.group(1).charAt(0);
        }
        if (lines.number() >= section.firstLine()
            && !source.isComment(line)
            && !line.startsWith(RowReader.TABLE_END)
            && ANY.split(line).iterator().hasNext()) {
          sample.add(line);
          size += line.length();
        }
      }
    }
    return sample.isEmpty() || isOneColumnWithDecimalCommas(sample)
        ? Cells.SPACES
        : choose(sample, source.limits());
  }

  private static char choose(List<String> sample, Limits limits) {
    char best = Cells.SPACES;
    int bestEvidence = 0;
    for (char candidate : CANDIDATES.toCharArray()) {
      Cells cells = new Cells(candidate, limits.columns());
      List<List<String>> rows = new ArrayList<>();
      for (String line : sample) {
        cells.split(line);
        rows.add(cells.texts());
      }
      int evidence = evidence(rows);
      if (evidence > bestEvidence) {
        best = candidate;
        bestEvidence = evidence;
      }
    }
    return best;
  }

  /** Titles mislead, so the later half of the rows is judged. Zero rules a separator out. */
  private static int evidence(List<List<String>> rows) {
    List<List<String>> body = rows.subList(rows.size() / 2, rows.size());
    List<List<String>> split = body.stream().filter(row -> row.size() > 1).toList();
    if (2 * split.size() < body.size()) {
      return 0;
    }
    int width = split.get(split.size() / 2).size();
    Predicate<String> isNoName = cell -> CellText.isNumber(cell) || isUnsplit(cell);
    boolean headed =
        rows.subList(0, rows.size() / 2 + 1).stream()
            .anyMatch(row -> row.size() == width && row.stream().noneMatch(isNoName));
    if (!headed && atLeastHalf(body, row -> row.stream().anyMatch(Separators::isUnsplit))) {
      return 0;
    }
    boolean numbers = body.stream().anyMatch(row -> row.stream().anyMatch(CellText::isNumber));
    if (!numbers && atLeastHalf(body, row -> row.stream().anyMatch(cell -> numbersIn(cell) > 0))) {
      return headed ? 1 : 0;
    }
    return (numbers ? 3 : 1) + (headed ? 1 : 0);
  }

  /** Returns whether a cell still holds what looks like another separator. */
  private static boolean isUnsplit(String cell) {
    return cell.endsWith(",")
        || cell.endsWith(";")
        || (!CellText.isNumber(cell) && numbersIn(cell) > 1);
  }

  private static long numbersIn(String cell) {
    return ANY.splitToStream(cell).filter(CellText::isNumber).limit(2).count();
  }

  /** Only a heading without a comma tells 0,25 from the two numbers 0 and 25. */
  private static boolean isOneColumnWithDecimalCommas(List<String> sample) {
    String first = sample.get(0).strip();
    return CellText.isWord(first)
        && CharMatcher.anyOf(CANDIDATES).matchesNoneOf(first)
        && sample.stream()
            .skip(1)
            .allMatch(
                line -> DECIMAL_COMMA.matcher(line).matches() || CellText.isMissing(line.strip()));
  }

  private static boolean atLeastHalf(List<List<String>> rows, Predicate<List<String>> test) {
    return 2 * rows.stream().filter(test).count() >= rows.size();
  }
}
