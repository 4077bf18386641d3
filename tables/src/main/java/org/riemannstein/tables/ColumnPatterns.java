package org.riemannstein.tables;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;

/** Labels that stand for several columns: patterns such as {@code g*}, and ranges such as 11-20. */
final class ColumnPatterns {
  private static final Pattern RANGE = Pattern.compile("\\s*(\\d{1,9})\\s*[-–]\\s*(\\d{1,9})\\s*");

  private ColumnPatterns() {}

  static boolean mayMatch(String label, List<String> names) {
    return RANGE.matcher(label).matches()
        || Ints.tryParse(label) != null
        || !matching(label, names).isEmpty();
  }

  /** Returns the columns that a label stands for, or none if it is a plain name. */
  static List<Integer> expand(
      String label, Layout layout, Function<String, InvalidInputException> mistake) {
    if (layout.find(label).length > 0) {
      return List.of();
    }
    Matcher range = RANGE.matcher(label);
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = Integer.parseInt(range.group(2));
      if (first < 1 || last < first || last > layout.width()) {
        throw mistake.apply(
            String.format(
                "%s has no columns %s; give a rising range within 1-%s",
                layout.file(), label, layout.width()));
      }
      return IntStream.range(first - 1, last).boxed().toList();
    }
    if (!label.contains("*") || layout.names().isEmpty()) {
      return List.of();
    }
    List<Integer> all = matching(label, layout.names());
    if (all.isEmpty()) {
      throw mistake.apply(
          String.format(
              "%s has no column that matches '%s'; it has %s",
              layout.file(), label, NearestWord.list(layout.filledNames())));
    }
    // In Stan's output, "s*" means sigma and not stepsize__.
    List<Integer> ordinary = all.stream().filter(column -> !layout.isBookkeeping(column)).toList();
    return ordinary.isEmpty() ? all : ordinary;
  }

  /** Returns the places of the names that match exactly, or else of those that match loosely. */
  static List<Integer> matching(String pattern, List<String> names) {
    List<Integer> exact = matching(pattern, names, UnaryOperator.identity());
    return exact.isEmpty() ? matching(pattern, names, Layout::loosely) : exact;
  }

  private static List<Integer> matching(
      String pattern, List<String> names, UnaryOperator<String> spelling) {
    List<String> parts = Splitter.on('*').splitToList(spelling.apply(pattern));
    return IntStream.range(0, names.size())
        .filter(i -> matches(parts, spelling.apply(names.get(i))))
        .boxed()
        .toList();
  }

  /** A regular expression would backtrack for ever on a pattern with many stars. */
  private static boolean matches(List<String> parts, String name) {
    if (parts.size() == 1 || !name.startsWith(parts.get(0))) {
      return name.equals(parts.get(0));
    }
    int at = parts.get(0).length();
    for (String part : parts.subList(1, parts.size() - 1)) {
      int found = name.indexOf(part, at);
      if (found < 0) {
        return false;
      }
      at = found + part.length();
    }
    return name.substring(at).endsWith(parts.get(parts.size() - 1));
  }
}
