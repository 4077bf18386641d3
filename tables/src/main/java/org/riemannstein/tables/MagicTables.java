package org.riemannstein.tables;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;

/** Chooses among the tables of a MagIC download. */
final class MagicTables {
  private static final Pattern TITLE =
      Pattern.compile("(?i)\"?tab(?: delimited)? *\"?[\\t,; ]\\s*\"?(\\w+)[\"\\s,;]*");
  private static final Splitter HEADER =
      Splitter.on(CharMatcher.anyOf("\t,;")).trimResults(CharMatcher.anyOf(" \""));

  private record Section(String name, List<String> columns, int from, int to) {
    boolean has(String label) {
      return ColumnPatterns.isRange(label)
          || Ints.tryParse(label) != null
          || !ColumnPatterns.matching(label, columns).isEmpty();
    }
  }

  private MagicTables() {}

  static boolean startsTable(String line) {
    return TITLE.matcher(line).matches();
  }

  /** Reads on from the first title, and returns the one table that suits the job. */
  static Preamble choose(Path file, String title, LineReader lines, Wanted wanted) {
    List<Section> all = sections(title, lines);
    if (all.size() <= 1 && wanted.table().isEmpty()) {
      return Preamble.whole(Format.PLAIN, List.of());
    }
    List<Section> suited =
        all.stream()
            .filter(
                section ->
                    wanted
                        .table()
                        .map(section.name::equalsIgnoreCase)
                        .orElseGet(
                            () ->
                                Stream.concat(wanted.names().stream(), wanted.filtered().stream())
                                    .allMatch(section::has)))
            .toList();
    if (suited.size() == 1) {
      return new Preamble(Format.PLAIN, List.of(), suited.get(0).from, suited.get(0).to);
    }
    List<String> names =
        (suited.isEmpty() ? all : suited).stream().map(Section::name).distinct().toList();
    if (suited.isEmpty()) {
      throw new InvalidInputException(
          file
              + wanted
                  .table()
                  .map(name -> ": has no table '" + name + "'; " + NearestWord.hint(name, names))
                  .orElse(
                      ": none of its tables ("
                          + NearestWord.list(names)
                          + ") has all the columns that the job names; check them, or choose one"
                          + " with 'table'"));
    }
    throw new InvalidInputException(
        file
            + ": "
            + suited.size()
            + " of its tables ("
            + NearestWord.list(names)
            + ") could be meant; "
            + (names.size() == 1
                ? "save each in its own file, and list them under 'file'"
                : "choose one, as in table: " + names.get(0)));
  }

  private static List<Section> sections(String firstTitle, LineReader lines) {
    List<Section> sections = new ArrayList<>();
    String line = firstTitle;
    while (line != null) {
      Matcher title = TITLE.matcher(line);
      if (!title.matches()) {
        if (!HEADER.splitToStream(line).allMatch(String::isEmpty) && !RowReader.isComment(line)) {
          throw lines.mistake(
              lines.number(),
              "a MagIC table starts here without its title; add a line such as 'tab delimited', a"
                  + " tab and 'sites'");
        }
        line = lines.next();
        continue;
      }
      int from = lines.number() + 1;
      List<String> columns = List.of();
      for (line = lines.next();
          line != null && !line.startsWith(RowReader.MAGIC_TABLE_END);
          line = lines.next()) {
        if (columns.stream().allMatch(String::isEmpty) && !RowReader.isComment(line)) {
          columns = HEADER.splitToList(line);
        }
      }
      sections.add(new Section(title.group(1), columns, from, lines.number()));
      line = lines.next();
    }
    return sections;
  }
}
