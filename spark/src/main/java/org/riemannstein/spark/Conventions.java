package org.riemannstein.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.jobs.Node;

/** Spark takes the columns as the coordinates, so it refuses what the command would convert. */
final class Conventions {
  private static final Pattern MATRIX_ENTRY =
      Pattern.compile("(.+?)[.\\[](\\d{1,9})[.,] ?(\\d{1,9})]?");

  private Conventions() {}

  /** Refuses a job whose file of points is converted or filtered. */
  static void checkJob(Node job) {
    Optional<Node> points = job.get("points");
    Optional<Node> form = points.flatMap(node -> node.get("as"));
    Optional<Node> negate =
        points.flatMap(node -> node.get("scores")).flatMap(node -> node.get("negate"));
    Optional<Node> applied =
        form.filter(node -> !Set.of("cartesian", "radians").contains(node.text().orElse("")))
            .or(() -> points.flatMap(node -> node.get("where")))
            .or(() -> negate.filter(node -> !node.text().orElse("").equals("false")));
    if (applied.isPresent()) {
      throw new InvalidInputException(
          applied.get().place()
              + ": Spark does not apply 'as', 'where' or 'negate' to its draws; convert"
              + " the draws first, and remove 'points' from the job");
    }
  }

  /** Refuses a matrix whose entries, named as Stan and R name them, are not listed by rows. */
  static void checkOrder(List<String> columns) {
    for (int k = 1; k < columns.size(); k++) {
      Matcher before = MATRIX_ENTRY.matcher(columns.get(k - 1));
      Matcher after = MATRIX_ENTRY.matcher(columns.get(k));
      if (before.matches()
          && after.matches()
          && before.group(1).equals(after.group(1))
          && Arrays.compare(place(before), place(after)) > 0) {
        throw new InvalidInputException(
            String.format(
                "the column '%s' is listed after '%s'; list a matrix's entries row by row",
                columns.get(k), columns.get(k - 1)));
      }
    }
  }

  private static int[] place(Matcher entry) {
    return new int[] {Integer.parseInt(entry.group(2)), Integer.parseInt(entry.group(3))};
  }
}
