package org.riemannstein.tables;

import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the comments of CmdStan and RStan output, to know which rows are saved warm-up. */
final class StanWarmUp {
  private static final Pattern SETTING =
      Pattern.compile(
          "[\"#\\s]+(save_warmup|num_warmup|warmup|thin|algorithm|sampler_t)\\s*=\\s*(\\w+)");

  private final Map<String, String> settings = new HashMap<>();
  private int rows;
  private long warmUpRows;
  private boolean overran;

  void comment(String text) {
    Matcher setting = SETTING.matcher(text);
    if (rows == 0 && setting.lookingAt()) {
      settings.put(setting.group(1), setting.group(2).toLowerCase(Locale.ROOT));
      warmUpRows = declaredRows();
    } else if (text.contains("Adaptation terminated")) {
      overran |= rows > warmUpRows;
      warmUpRows = 0;
    }
  }

  /** Counts a data row, and returns whether it is warm-up. */
  boolean takes() {
    return rows++ < warmUpRows;
  }

  /** Returns whether rows taken for draws turned out to come before the end of adaptation. */
  boolean overran() {
    return overran;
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
    Integer value = Ints.tryParse(settings.getOrDefault(key, ""));
    return value == null ? 0 : value;
  }
}
