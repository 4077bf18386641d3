package org.riemannstein.jobs.plugin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.Plugin;

/** Describes the plugins from their declarations. */
public final class Listing {
  private Listing() {}

  /** Returns, by role, a list of each plugin's name, summary, jar and parameters. */
  public static Map<String, Object> of(Catalog catalog) {
    Map<String, Object> roles = new LinkedHashMap<>();
    for (Role<?, ?> role : Role.ALL) {
      roles.put(role.key(), catalog.of(role).values().stream().map(Listing::describe).toList());
    }
    return roles;
  }

  private static Map<String, Object> describe(Plugin plugin) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", plugin.name());
    entry.put("summary", summary(plugin));
    entry.put("jar", Discovery.jarOf(plugin));
    entry.put("parameters", describe(plugin.parameters()));
    return entry;
  }

  private static String summary(Plugin plugin) {
    if (plugin instanceof LawPlugin law) {
      return law.arguments().stream()
          .map(own -> (own.isRequired() ? "" : "optional ") + own.name())
          .collect(Collectors.joining(", ", law.summary() + " Write `" + law.name() + "(", ")`."));
    }
    return plugin instanceof FunctionPlugin family
        ? family.functions().stream()
            .map(NumberFunction::name)
            .sorted()
            .collect(Collectors.joining(", ", plugin.summary() + " It has ", "."))
        : plugin.summary();
  }

  private static List<Map<String, Object>> describe(List<Parameter<?>> parameters) {
    List<Map<String, Object>> described = new ArrayList<>();
    for (Parameter<?> parameter : parameters) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("name", parameter.name());
      entry.put("takes", takes(parameter));
      entry.put("required", parameter.isRequired());
      parameter.defaultValue().ifPresent(value -> entry.put("default", value));
      entry.put("help", parameter.help());
      if (!parameter.members().isEmpty()) {
        entry.put("parameters", describe(parameter.members()));
      }
      described.add(entry);
    }
    return described;
  }

  /** Returns the plugins as Markdown that also reads well on a terminal. */
  public static String text(Catalog catalog) {
    StringBuilder text = new StringBuilder();
    for (Role<?, ?> role : Role.ALL) {
      text.append(text.isEmpty() ? "" : "\n").append("## ").append(role.key()).append("\n\n");
      for (Plugin plugin : catalog.of(role).values()) {
        text.append("- `").append(plugin.name()).append("`: ").append(summary(plugin)).append('\n');
        append(plugin.parameters(), "  ", text);
      }
    }
    return text.toString();
  }

  private static void append(List<Parameter<?>> parameters, String indent, StringBuilder text) {
    for (Parameter<?> parameter : parameters) {
      String need =
          parameter
              .defaultValue()
              .map(value -> "default " + value)
              .orElse(parameter.isRequired() ? "required" : "optional");
      String heading = indent + "- `" + parameter.name() + "` (" + takes(parameter) + "; " + need;
      text.append(heading).append("): ").append(parameter.help()).append('\n');
      append(parameter.members(), indent + "  ", text);
    }
  }

  /** Says what a job may write for a parameter, as in "a number above 0". */
  public static String takes(Parameter<?> parameter) {
    String words = String.join(" or ", parameter.words());
    String numeric = range(parameter) + (words.isEmpty() ? "" : ", or " + words);
    return switch (parameter.kind()) {
      case NUMBER -> "a number" + numeric;
      case INTEGER -> "a whole number" + numeric;
      case NUMBERS -> "one or a list of numbers" + numeric;
      case FLAG -> "true or false";
      case WORD -> words;
      case TEXT -> "text";
      case MATRIX -> "a list of rows of numbers, all of one length";
      case FILES -> "a file or a list of files";
      case LABELS -> "a list of names or numbers from 1";
      case FILTER -> "a map from names to values";
      case TEXTS -> "a list of texts";
      case GROUP, MAP -> "a map";
      case PLUGIN_NAME -> "the name of a " + Role.nestedIn(parameter).key();
      case PLUGINS -> "a list of " + Role.nestedIn(parameter).key() + " entries";
      case NAMED_PLUGINS -> "a map from names to " + Role.nestedIn(parameter).key() + " entries";
    };
  }

  private static String range(Parameter<?> parameter) {
    String lower =
        Double.isInfinite(parameter.minimum())
            ? ""
            : (parameter.isMinimumExcluded() ? " above " : " from ") + plain(parameter.minimum());
    return lower
        + (Double.isInfinite(parameter.maximum()) ? "" : " up to " + plain(parameter.maximum()));
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
