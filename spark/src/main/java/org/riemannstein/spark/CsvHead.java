package org.riemannstein.spark;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.riemannstein.api.InvalidInputException;

/** Reads the top of a CSV file, and refuses one that Spark would not read as the command does. */
final class CsvHead {
  private static final Pattern SAVED_WARM_UP =
      Pattern.compile("[\"#\\s]+save_warmup\\s*=\\s*(1|true)\\b", Pattern.CASE_INSENSITIVE);
  private static final Pattern NOT_SAMPLED =
      Pattern.compile("[\"#\\s]+method\\s*=\\s*(optim|variational)");

  /** Commas outside quotes. */
  private static final Splitter CELLS =
      Splitter.on(Pattern.compile(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)"))
          .trimResults(CharMatcher.anyOf("\"\uFEFF"));

  private CsvHead() {}

  /** Returns the header's names, or none if the file is empty. */
  static List<String> names(String file, BufferedReader text) throws IOException {
    for (String line = text.readLine(); line != null; line = text.readLine()) {
      if (SAVED_WARM_UP.matcher(line).lookingAt()) {
        throw refusal(file, "holds Stan's warm-up, which Spark would take for draws");
      }
      if (NOT_SAMPLED.matcher(line).lookingAt()) {
        throw refusal(file, "is from Stan's optimiser or variational method, not its sampler");
      }
      if (!line.isBlank() && !line.startsWith("#")) {
        return checked(file, CELLS.splitToList(line));
      }
    }
    return List.of();
  }

  private static List<String> checked(String file, List<String> names) {
    if (names.contains("log_g__")) {
      throw refusal(file, "is Stan's variational output, whose first row is no draw");
    }
    if (names.contains("lp__")
        && names.stream().anyMatch(n -> names.contains("p_" + n) && names.contains("g_" + n))) {
      throw refusal(file, "is Stan's diagnostic file, whose gradients are minus the score");
    }
    return names;
  }

  static InvalidInputException refusal(String file, String complaint) {
    return new InvalidInputException(
        String.format(
            "%s %s; use the rstein command, or give Spark plain CSV files of draws with one header",
            file, complaint));
  }
}
