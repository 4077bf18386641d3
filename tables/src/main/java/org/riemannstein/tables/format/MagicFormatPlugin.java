package org.riemannstein.tables.format;

import com.google.auto.service.AutoService;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;
import org.riemannstein.api.table.TableFormat.Section;

/** MagIC downloads, in which each table has a title. */
@AutoService(TableFormatPlugin.class)
public final class MagicFormatPlugin extends TableFormatPlugin {

  private static final Pattern TITLE =
      Pattern.compile("(?i)\"?tab(?: delimited)? *\"?[\\t,; ]\\s*\"?(\\w+)[\"\\s,;]*");
  private static final Splitter HEADER =
      Splitter.on(CharMatcher.anyOf("\t,;"))
          .trimResults(CharMatcher.anyOf(" \""))
          .omitEmptyStrings();
  private static final String TABLE_END = ">>>>>";

  private record TitledTable(Section section) implements TableFormat {}

  /** Declares the plugin. */
  public MagicFormatPlugin() {
    super("magic", "A download from the MagIC database, which may hold several tables.");
  }

  @Override
  public List<TableFormat> recognise(TableFile file) {
    if (!TITLE.matcher(file.firstRow()).matches()) {
      return List.of();
    }
    try (Stream<String> lines = file.lines()) {
      return tables(file, lines.iterator());
    }
  }

  private static List<TableFormat> tables(TableFile file, Iterator<String> lines) {
    List<TableFormat> tables = new ArrayList<>();
    int number = 0;
    while (lines.hasNext()) {
      String line = lines.next();
      int titleLine = ++number;
      Matcher title = TITLE.matcher(line);
      if (title.matches()) {
        List<String> columns = List.of();
        while (lines.hasNext() && !line.startsWith(TABLE_END)) {
          line = lines.next();
          number++;
          columns = columns.isEmpty() && !file.isComment(line) ? HEADER.splitToList(line) : columns;
        }
        tables.add(new TitledTable(new Section(title.group(1), columns, titleLine + 1, number)));
      } else if (!file.isComment(line) && !HEADER.splitToList(line).isEmpty()) {
        throw new InvalidInputException(
            String.format(
                "%s:%s: a MagIC table starts here without its title; add a line such as 'tab"
                    + " delimited', a tab and 'sites'",
                file.path(), number));
      }
    }
    return tables;
  }
}
