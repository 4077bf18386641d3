package org.riemannstein.tables.convention;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.table.Unit;

/**
 * A column's name, split into lower-case words and numbers.
 *
 * @param text the name as the header has it
 * @param words such as site, lat and deg for {@code siteLat (deg)}
 */
record HeaderName(String text, List<String> words) {
  private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+|°");

  static HeaderName of(String text) {
    String spaced =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
            .toLowerCase(Locale.ROOT);
    return new HeaderName(text, WORD.matcher(spaced).results().map(word -> word.group()).toList());
  }

  /** Returns whether a whole word matches. */
  boolean has(String pattern) {
    return words.stream().anyMatch(Pattern.compile(pattern).asMatchPredicate());
  }

  /** Returns the unit of angle that the name states, or else the given one. */
  Unit unitOr(Unit assumed) {
    if (has("(ra|dec?|lat|long?)?(deg|degs|degrees?)|°")) {
      return Unit.DEGREES;
    }
    return has("(ra|dec?|lat|long?)?(rads?|radians?)") ? Unit.RADIANS : assumed;
  }

  /** Returns whether the unit reverses the usual sign, as in {@code Lon (°W)}. */
  boolean countsSouthOrWest() {
    return String.join(" ", words).matches(".*(°|deg|degrees) (s|w|south|west)");
  }

  /** Returns the refusal of names that contradict {@code as}. */
  static InvalidInputException contradiction(List<String> names, String reason) {
    return new InvalidInputException(
        "the columns named " + String.join(", ", names) + " " + reason);
  }
}
