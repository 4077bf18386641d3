package org.riemannstein.tables.format;

import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.table.TableFormat;

/** Drops Stan's saved warm-up, which its comments declare, and the mean above variational draws. */
final class StanRowFilter implements TableFormat.RowFilter {
  private static final Pattern SETTING =
      Pattern.compile(
          "[\"#\\s]+(save_warmup|num_warmup|warmup|thin|algorithm|sampler_t)\\s*=\\s*(\\w+)");
  private static final String ADAPTED = "Adaptation terminated";

  private final Map<String, String> settings = new HashMap<>();
  private final int logP;
  private final int logG;
  private final boolean variational;
  private int rows;
  private long warmUpRows;
  private boolean overran;

  StanRowFilter(List<String> names, boolean variational) {
    logP = names.indexOf("log_p__");
    logG = names.indexOf("log_g__");
    this.variational = variational;
  }

  static boolean isSetting(String comment) {
    return SETTING.matcher(comment).lookingAt() || comment.contains(ADAPTED);
  }

  @Override
  public void comment(String line) {
    Matcher setting = SETTING.matcher(line);
    if (rows == 0 && setting.lookingAt()) {
      settings.put(setting.group(1), setting.group(2).toLowerCase(Locale.ROOT));
      warmUpRows = declaredRows();
    } else if (line.contains(ADAPTED)) {
      overran |= rows > warmUpRows;
      warmUpRows = 0;
    }
  }

  @Override
  public boolean keeps(IntToDoubleFunction row) {
    if (overran) {
      throw new InvalidInputException(
          "Stan's adaptation ends above this row, after more warm-up rows than the opening comments"
              + " declare; use each chain's file as Stan wrote it");
    }
    return ++rows > warmUpRows && !(rows == 1 && isVariationalMean(row));
  }

  /** Stan writes zeros for the log densities of the approximation's mean. */
  private boolean isVariationalMean(IntToDoubleFunction row) {
    return logP >= 0 && logG >= 0
        ? row.applyAsDouble(logP) == 0 && row.applyAsDouble(logG) == 0
        : variational;
  }

  @Override
  public String whyEmpty() {
    return variational
        ? "has the variational mean but no draws; raise output_samples"
        : "every row is warm-up, so the chain was stopped early; run it to its end";
  }

  private long declaredRows() {
    boolean saved = List.of("1", "true").contains(settings.getOrDefault("save_warmup", "0"));
    if (!saved || settings.containsValue("fixed_param")) {
      return 0;
    }
    long thin = Math.max(1, whole("thin"));
    return (Math.max(whole("num_warmup"), whole("warmup")) + thin - 1) / thin;
  }

  private int whole(String key) {
    return Objects.requireNonNullElse(Ints.tryParse(settings.getOrDefault(key, "")), 0);
  }
}
