package org.riemannstein.tables;

import com.google.auto.service.AutoService;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/**
 * The CODA files of JAGS and BUGS: a chain's file lists one variable after another, and an index
 * says where each lies.
 */
@AutoService(TableFormatPlugin.class)
public final class CodaFormatPlugin extends TableFormatPlugin {
  private static final Pattern CHAIN =
      Pattern.compile("(?i)(.*?)(?:chain\\d+\\.txt|\\d*\\.out)(?:\\.gz)?");
  private static final Pattern ENTRY =
      Pattern.compile("\\s*(\\S.*?)\\s+(\\d{1,9})\\s+(\\d{1,9})\\s*");
  private static final Splitter CELLS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  /** Declares the plugin. */
  public CodaFormatPlugin() {
    super("coda", "A chain of JAGS or BUGS, with its index beside it.");
  }

  @Override
  public List<TableFormat> recognise(TableFile file) {
    Matcher name = CHAIN.matcher(String.valueOf(file.path().getFileName()));
    if (!name.matches() || CELLS.splitToList(file.firstRow()).size() != 2) {
      return List.of();
    }
    return Stream.of("index.txt", "Index.txt", ".ind")
        .map(ending -> file.path().resolveSibling(name.group(1) + ending))
        .filter(Files::isRegularFile)
        .limit(1)
        .<TableFormat>map(index -> read(file, TableSource.plain(index, Limits.standard())))
        .toList();
  }

  private static Coda read(TableFile file, TableSource index) {
    List<String> names = new ArrayList<>();
    int length = 0;
    try (LineReader lines = new LineReader(index)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (line.isBlank()) {
          continue;
        }
        Matcher entry = ENTRY.matcher(line);
        length = names.isEmpty() && entry.matches() ? Integer.parseInt(entry.group(3)) : length;
        if (!entry.matches()
            || length < 1
            || Long.parseLong(entry.group(2)) != (long) names.size() * length + 1
            || Long.parseLong(entry.group(3)) != (names.size() + 1L) * length) {
          throw index.mistake(
              lines.number(),
              "is not a name with the first and last of "
                  + (length > 0 ? length + " further" : "its")
                  + " rows; monitor every variable for the same iterations");
        }
        names.add(entry.group(1));
      }
    }
    if (names.isEmpty()) {
      throw index.mistake("lists no variable; save the CODA files again");
    }
    return new Coda(file, List.copyOf(names), length);
  }

  private record Coda(TableFile file, List<String> header, int length) implements NumericFormat {
    @Override
    public Stream<double[]> rows() {
      double[] values;
      try (Stream<String> lines = file.lines()) {
        values =
            lines
                .filter(line -> !line.isBlank())
                .limit(Limits.standard().numbers())
                .map(CELLS::splitToList)
                .mapToDouble(cells -> cells.size() == 2 ? CellText.parse(cells.get(1)) : Double.NaN)
                .toArray();
      }
      if (values.length != (long) length * header.size()) {
        throw new InvalidInputException(
            file.path()
                + ": has "
                + values.length
                + " rows, but its index lists "
                + (long) length * header.size()
                + "; it is cut short, too large or from another run, so save both again");
      }
      return IntStream.range(0, length)
          .mapToObj(
              row ->
                  IntStream.range(0, header.size())
                      .mapToDouble(k -> values[k * length + row])
                      .toArray());
    }
  }
}
