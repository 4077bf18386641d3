package org.riemannstein.tables.format;

import com.google.auto.service.AutoService;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/** PLUMED, where a FIELDS comment names the columns. */
@AutoService(TableFormatPlugin.class)
public final class PlumedFormatPlugin extends TableFormatPlugin {

  private static final Pattern FIELDS = Pattern.compile("\\s*#!\\s*FIELDS\\s");
  private static final Splitter NAMES = Splitter.on(CharMatcher.anyOf(" \t,;")).omitEmptyStrings();

  /** Declares the plugin. */
  public PlumedFormatPlugin() {
    super("plumed", "PLUMED's output, whose FIELDS line names the columns.");
  }

  @Override
  public List<TableFormat> recognise(TableFile file) {
    List<String> last =
        file.head().stream()
            .takeWhile(file::isComment)
            .map(PlumedFormatPlugin::fieldsIn)
            .reduce(List.of(), (earlier, later) -> later.isEmpty() ? earlier : later);
    return last.isEmpty() ? List.of() : List.of(new Fields(last));
  }

  private static List<String> fieldsIn(String line) {
    Matcher fields = FIELDS.matcher(line);
    return fields.lookingAt() ? NAMES.splitToList(line.substring(fields.end())) : List.of();
  }

  private record Fields(List<String> fields) implements TableFormat, TableFormat.RowFilter {
    @Override
    public List<String> names(int width) {
      return fields;
    }

    @Override
    public RowFilter filter(List<String> names) {
      return this;
    }

    @Override
    public void comment(String line) {
      List<String> stated = fieldsIn(line);
      if (!stated.isEmpty() && !stated.equals(fields)) {
        throw new InvalidInputException(
            "the FIELDS change here, as after a restart with other settings; split the file, and"
                + " list the parts under 'file'");
      }
    }
  }
}
