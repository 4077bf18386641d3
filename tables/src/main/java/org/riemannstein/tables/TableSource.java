package org.riemannstein.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/** A file, and the way to read it. */
record TableSource(Path path, TableFormat format, Limits limits) {
  private static final TableFormat PLAIN = new TableFormat() {};
  private static final int MOST_HEAD_LINES = 100_000;

  /** Asks each plugin whether it knows the file, and takes the table that suits the job. */
  static TableSource recognise(Path path, Wanted wanted, Limits limits) {
    TableSource plain = plain(path, limits);
    TableFile file = new Unrecognised(plain, plain.head());
    List<TableFormat> tables = List.of();
    TableFormatPlugin chosen = null;
    for (TableFormatPlugin plugin : wanted.formats()) {
      List<TableFormat> found =
          chosen != null && plugin.isFallback() ? List.of() : ask(plugin, file);
      if (!found.isEmpty()) {
        if (chosen != null && !chosen.isFallback()) {
          throw plain.mistake(
              String.format(
                  "is claimed by both the formats '%s' and '%s'; save it as plain CSV, or remove"
                      + " one plugin",
                  chosen.name(), plugin.name()));
        }
        chosen = plugin;
        tables = found;
      }
    }
    return new TableSource(
        path, plain.choose(tables.isEmpty() ? List.of(PLAIN) : tables, wanted), limits);
  }

  /** A plugin's failure must not be blamed on the reader that called it. */
  private static List<TableFormat> ask(TableFormatPlugin plugin, TableFile file) {
    try {
      return plugin.recognise(file);
    } catch (RiemannSteinException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      String fault = file.path() + ": the format plugin '" + plugin.name() + "' failed with " + e;
      throw new RiemannSteinException(fault + "; tell its author, or remove its jar", e);
    }
  }

  static TableSource plain(Path path, Limits limits) {
    return new TableSource(path, PLAIN, limits);
  }

  private TableFormat choose(List<TableFormat> all, Wanted wanted) {
    if (all.size() == 1 && wanted.table().isEmpty()) {
      return all.get(0);
    }
    List<TableFormat> suited =
        all.stream().filter(table -> wanted.isMetBy(table.section())).toList();
    if (suited.size() == 1) {
      return suited.get(0);
    }
    List<String> names =
        (suited.isEmpty() ? all : suited)
            .stream().map(table -> table.section().name()).distinct().toList();
    String tables = "of its tables (" + NearestWord.list(names) + ")";
    if (!suited.isEmpty()) {
      String cure =
          names.size() == 1
              ? "save each in its own file, and list them under 'file'"
              : "choose one, as in table: " + names.get(0);
      throw mistake(suited.size() + " " + tables + " could be meant; " + cure);
    }
    if (wanted.table().isEmpty()) {
      throw mistake(
          "none "
              + tables
              + " has all the columns that the job names; check them, or choose one with 'table'");
    }
    String name = wanted.table().get();
    throw mistake(
        names.contains("")
            ? "has no named tables to choose from, as a MagIC file has; remove 'table'"
            : "has no table '" + name + "'; " + NearestWord.hint(name, names));
  }

  private List<String> head() {
    List<String> head = new ArrayList<>();
    try (LineReader lines = new LineReader(this)) {
      int rows = 0;
      long size = 0;
      for (String line = lines.next();
          line != null && Layout.wantsMore(rows, size);
          line = lines.next()) {
        head.add(line);
        rows += line.isBlank() || isComment(line) ? 0 : 1;
        size += line.length();
        // Comments alone must not fill the memory.
        if (head.size() == MOST_HEAD_LINES || size > 4L * limits.lineLength()) {
          break;
        }
      }
    } catch (InvalidInputException notText) {
      // A plugin may yet know the file, and otherwise the next reading reports this.
    }
    return List.copyOf(head);
  }

  boolean isPlain() {
    return format == PLAIN || (format instanceof NumericFormat own && own.isPlain());
  }

  boolean isComment(String line) {
    return RowReader.isComment(line) || format.isComment(line);
  }

  InvalidInputException mistake(String text) {
    return new InvalidInputException(path + ": " + text);
  }

  InvalidInputException mistake(int line, String text) {
    return new InvalidInputException(path + ":" + line + ": " + text);
  }

  private record Unrecognised(TableSource source, List<String> head) implements TableFile {
    @Override
    public Path path() {
      return source.path;
    }

    @Override
    public Stream<String> lines() {
      LineReader lines = new LineReader(source);
      return Stream.generate(() -> Optional.ofNullable(lines.next()))
          .takeWhile(Optional::isPresent)
          .map(Optional::get)
          .onClose(lines::close);
    }

    @Override
    public boolean isComment(String line) {
      return line.isBlank() || source.isComment(line);
    }
  }
}
