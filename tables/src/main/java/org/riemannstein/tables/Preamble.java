package org.riemannstein.tables;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;

/**
 * What the lines above a table say about it. Formats are known by their content, since a pipe has
 * no name.
 *
 * @param names the columns' names, where they are given outside the table
 * @param from the first line that may belong to the table
 * @param to the last such line
 */
record Preamble(Format format, List<String> names, int from, int to) {
  private static final Pattern GRACE =
      Pattern.compile(
          "\\s*@\\s*(TYPE|type|title|subtitle|[xy]axis|with|view|world|legend|target|version|[gs]\\d+)\\s");
  private static final Pattern LEGEND =
      Pattern.compile("\\s*@\\s*(?:s\\d+\\s+legend|legend\\s+string\\s+\\d+)\\s+\"(.*)\"");
  private static final Pattern X_LABEL = Pattern.compile("\\s*@\\s*xaxis\\s+label\\s+\"(.*)\"");
  private static final Pattern FIELDS = Pattern.compile("\\s*#!\\s*FIELDS\\s");
  private static final Pattern EDAX =
      Pattern.compile("#\\s*(TEM_PIXperUM|x-star|NCOLS_ODD|GRID:\\s*(Hex|Sqr)Grid)");
  private static final Pattern CTF_HEADER = Pattern.compile("(?i)\\s*Phase\\W+X\\W+Y\\W.*Euler1");
  private static final Pattern STAN_METHOD =
      Pattern.compile("[\"#\\s]+method\\s*=\\s*(variational|optim)");
  private static final List<String> ANG_NAMES =
      List.of("phi1", "Phi", "phi2", "x", "y", "iq", "ci", "phase", "sem", "fit");

  /** Reads down to the first line that is no comment. */
  static Preamble read(Path file, Wanted wanted, Limits limits) {
    try (LineReader lines =
        new LineReader(file, limits.bytes(), limits.lineLength(), limits.lines())) {
      Preamble found = whole(hasExtension(file, "ang") ? Format.ANG : Format.PLAIN, List.of());
      String line = lines.next();
      for (;
          line != null
              && (line.isBlank() || found.isComment(line) || GRACE.matcher(line).lookingAt());
          line = lines.next()) {
        found = found.after(line);
      }
      if (line != null && MagicTables.startsTable(line)) {
        return MagicTables.choose(file, line, lines, wanted);
      }
      if (wanted.table().isPresent()) {
        throw new InvalidInputException(
            file + ": is no MagIC file, so it has no tables to choose from; remove 'table'");
      }
      return line != null
              && (line.contains("Channel Text File")
                  || CTF_HEADER.matcher(line).lookingAt()
                  || hasExtension(file, "ctf"))
          ? belowPhases(line, lines).orElse(found)
          : found;
    }
  }

  static Preamble whole(Format format, List<String> names) {
    return new Preamble(format, names, 1, Integer.MAX_VALUE);
  }

  /** Returns the names on a PLUMED FIELDS line, or none if it is another line. */
  static List<String> fieldsIn(String line) {
    Matcher fields = FIELDS.matcher(line);
    return fields.lookingAt()
        ? Splitter.on(CharMatcher.anyOf(" \t,;"))
            .omitEmptyStrings()
            .splitToList(line.substring(fields.end()))
        : List.of();
  }

  boolean isComment(String line) {
    return RowReader.isComment(line)
        || (format == Format.XVG && line.stripLeading().startsWith("@"));
  }

  /** Returns the names for a table of this width that has no header, given its last comment. */
  List<String> namesFor(int width, List<String> comment) {
    return switch (format) {
      case ANG ->
          IntStream.range(0, width)
              .mapToObj(i -> i < ANG_NAMES.size() ? ANG_NAMES.get(i) : "")
              .toList();
      case XVG, PLUMED -> names;
      default -> comment;
    };
  }

  private Preamble after(String comment) {
    if (GRACE.matcher(comment).lookingAt()) {
      List<String> labels = new ArrayList<>(format == Format.XVG ? names : List.of("x"));
      Matcher axis = X_LABEL.matcher(comment);
      Matcher legend = LEGEND.matcher(comment);
      if (axis.lookingAt()) {
        labels.set(0, axis.group(1));
      } else if (legend.lookingAt()) {
        labels.add(legend.group(1));
      }
      return whole(Format.XVG, labels);
    }
    List<String> fields = fieldsIn(comment);
    if (!fields.isEmpty()) {
      return whole(Format.PLUMED, fields);
    }
    Matcher method = STAN_METHOD.matcher(comment);
    if (method.lookingAt()) {
      return whole(
          method.group(1).equals("optim") ? Format.STAN_OPTIMISER : Format.STAN_VARIATIONAL,
          List.of());
    }
    return EDAX.matcher(comment).lookingAt() ? whole(Format.ANG, List.of()) : this;
  }

  private static Optional<Preamble> belowPhases(String first, LineReader lines) {
    for (String line = first;
        line != null && Layout.wantsMore(lines.number(), 0);
        line = lines.next()) {
      if (CTF_HEADER.matcher(line).lookingAt()) {
        return Optional.of(new Preamble(Format.CTF, List.of(), lines.number(), Integer.MAX_VALUE));
      }
    }
    return Optional.empty();
  }

  private static boolean hasExtension(Path file, String extension) {
    String name = Ascii.toLowerCase(file.toString());
    return name.endsWith("." + extension) || name.endsWith("." + extension + ".gz");
  }
}
