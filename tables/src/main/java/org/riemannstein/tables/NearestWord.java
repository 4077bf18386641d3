package org.riemannstein.tables;

import com.google.common.base.Ascii;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a mistyped word was meant to be. */
public final class NearestWord {
  private static final int MOST_LISTED = 20;
  private static final int LONGEST_LISTED = 40;

  private NearestWord() {}

  /** Returns "did you mean 'x'?" when a known word is near, and otherwise the choices. */
  public static String hint(String word, Collection<String> known) {
    if (known.isEmpty()) {
      return "there is nothing to choose from";
    }
    return find(word, known)
        .map(near -> "did you mean '" + near + "'?")
        .orElseGet(() -> "choose from " + list(known));
  }

  /** Returns the known word that the fewest edits explain; the earliest of those that tie. */
  public static Optional<String> find(String word, Collection<String> known) {
    String typed = word.toLowerCase(Locale.ROOT);
    int allowed = Math.min(3, (typed.length() + 1) / 3);
    LevenshteinDistance edits = new LevenshteinDistance(allowed);
    String nearest = null;
    int fewest = allowed + 2;
    for (String candidate : known) {
      String meant = candidate.toLowerCase(Locale.ROOT);
      int distance = swapsNeighbours(typed, meant) ? 1 : edits.apply(typed, meant);
      if (distance < 0 && typed.length() >= 3 && meant.startsWith(typed)) {
        distance = allowed + 1;
      }
      if (distance >= 0 && distance < fewest) {
        nearest = candidate;
        fewest = distance;
      }
    }
    return Optional.ofNullable(nearest);
  }

  static String list(Collection<String> words) {
    String listed =
        words.stream()
            .limit(MOST_LISTED)
            .map(word -> Ascii.truncate(word, LONGEST_LISTED, "..."))
            .collect(Collectors.joining(", "));
    int others = words.size() - MOST_LISTED;
    return others > 0 ? listed + " and " + others + " more" : listed;
  }

  private static boolean swapsNeighbours(String typed, String meant) {
    if (typed.length() != meant.length()) {
      return false;
    }
    int at = Arrays.mismatch(typed.toCharArray(), meant.toCharArray());
    return at >= 0
        && at + 1 < typed.length()
        && typed.charAt(at) == meant.charAt(at + 1)
        && typed.charAt(at + 1) == meant.charAt(at)
        && typed.endsWith(meant.substring(at + 2));
  }
}
