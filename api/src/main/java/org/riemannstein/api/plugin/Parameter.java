package org.riemannstein.api.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One declared parameter of a plugin. It is required until given a default or made optional.
 * Immutable.
 *
 * @param <T> the type in which the plugin receives it
 */
public final class Parameter<T> {
  /** What a job may write for a parameter. Later releases may add kinds. */
  public enum Kind {
    /** A finite number. */
    NUMBER,
    /** A whole number. */
    INTEGER,
    /** True or false. */
    FLAG,
    /** One of a few words. */
    WORD,
    /** Any text. */
    TEXT,
    /** A list of finite numbers, or a single one. */
    NUMBERS,
    /** A list of rows of equal length. */
    MATRIX,
    /** An existing file, or a list of them. */
    FILES,
    /** A list of names and whole numbers, or a single one. */
    LABELS,
    /** A map from names to a value or a list of values. */
    FILTER,
    /** A map with parameters of its own. */
    GROUP,
    /** A list of nested plugins. */
    PLUGINS,
    /** A map from names to nested plugins. */
    NAMED_PLUGINS,
    /** The name of an installed plugin. */
    PLUGIN_NAME,
    /** A list of texts, or a single one. */
    TEXTS,
    /** A map of any content. */
    MAP
  }

  private final String name;
  private final String help;
  private final Kind kind;
  private boolean required = true;
  private Optional<Object> defaultValue = Optional.empty();
  private double minimum = Double.NEGATIVE_INFINITY;
  private boolean minimumExcluded;
  private double maximum = Double.POSITIVE_INFINITY;
  private List<String> words = List.of();
  private List<Parameter<?>> members = List.of();
  private Optional<Class<?>> contract = Optional.empty();

  private Parameter(String name, String help, Kind kind) {
    this.name = name;
    this.help = help;
    this.kind = kind;
  }

  /** Declares a {@link Kind#NUMBER}. */
  public static Parameter<Double> number(String name, String help) {
    return new Parameter<>(name, help, Kind.NUMBER);
  }

  /** Declares an {@link Kind#INTEGER}. */
  public static Parameter<Integer> integer(String name, String help) {
    return new Parameter<>(name, help, Kind.INTEGER);
  }

  /** Declares a {@link Kind#FLAG}. */
  public static Parameter<Boolean> flag(String name, String help) {
    return new Parameter<>(name, help, Kind.FLAG);
  }

  /** Declares a {@link Kind#WORD} whose default is the first choice. */
  public static Parameter<String> word(String name, String help, String... choices) {
    return new Parameter<String>(name, help, Kind.WORD).orWords(choices).withDefault(choices[0]);
  }

  /** Declares a {@link Kind#TEXT}. */
  public static Parameter<String> text(String name, String help) {
    return new Parameter<>(name, help, Kind.TEXT);
  }

  /** Declares {@link Kind#TEXTS}. The list may be empty. */
  public static Parameter<List<String>> texts(String name, String help) {
    return new Parameter<>(name, help, Kind.TEXTS);
  }

  /**
   * Declares a {@link Kind#MAP}, received as maps, lists, booleans, numbers and strings. Whatever
   * reads as a number or a boolean is one, unless it is quoted.
   */
  public static Parameter<Map<String, Object>> map(String name, String help) {
    return new Parameter<>(name, help, Kind.MAP);
  }

  /** Declares {@link Kind#NUMBERS}. A range applies to each. */
  public static Parameter<double[]> numbers(String name, String help) {
    return new Parameter<>(name, help, Kind.NUMBERS);
  }

  /** Declares a {@link Kind#MATRIX}. */
  public static Parameter<double[][]> matrix(String name, String help) {
    return new Parameter<>(name, help, Kind.MATRIX);
  }

  /**
   * Declares {@link Kind#FILES} to read, relative to the job file. No output may overwrite them.
   */
  public static Parameter<List<Path>> files(String name, String help) {
    return new Parameter<>(name, help, Kind.FILES);
  }

  /** Declares {@link Kind#LABELS}, received as strings and integers. */
  public static Parameter<List<Object>> labels(String name, String help) {
    return new Parameter<>(name, help, Kind.LABELS);
  }

  /** Declares a {@link Kind#FILTER}, whose values are received as they were written. */
  public static Parameter<Map<String, List<String>>> filter(String name, String help) {
    return new Parameter<>(name, help, Kind.FILTER);
  }

  /** Declares a {@link Kind#GROUP}. */
  public static Parameter<Arguments> group(String name, String help, Parameter<?>... members) {
    return new Parameter<Arguments>(name, help, Kind.GROUP)
        .copy(group -> group.members = List.of(members));
  }

  /**
   * Declares {@link Kind#PLUGINS} of a contract such as {@code Density.class}, made for the same
   * manifold.
   */
  public static <C> Parameter<List<C>> plugins(String name, String help, Class<C> contract) {
    return new Parameter<List<C>>(name, help, Kind.PLUGINS)
        .copy(list -> list.contract = Optional.of(contract));
  }

  /**
   * Declares {@link Kind#NAMED_PLUGINS} of a contract such as {@code Manifold.class}, in the job's
   * order.
   */
  public static <C> Parameter<Map<String, C>> namedPlugins(
      String name, String help, Class<C> contract) {
    return new Parameter<Map<String, C>>(name, help, Kind.NAMED_PLUGINS)
        .copy(map -> map.contract = Optional.of(contract));
  }

  /**
   * Declares a {@link Kind#PLUGIN_NAME} of a kind such as {@code ConventionPlugin.class}, received
   * as the plugin itself.
   */
  public static <P extends Plugin> Parameter<P> pluginName(
      String name, String help, Class<P> kind) {
    return new Parameter<P>(name, help, Kind.PLUGIN_NAME)
        .copy(parameter -> parameter.contract = Optional.of(kind));
  }

  /**
   * Returns a copy with a default, given as a job would write it: a number, boolean, word or list.
   */
  public Parameter<T> withDefault(Object value) {
    return optional().copy(parameter -> parameter.defaultValue = Optional.of(value));
  }

  /** Returns a copy that may be left out. */
  public Parameter<T> optional() {
    return copy(parameter -> parameter.required = false);
  }

  /** Returns a copy that refuses numbers below a bound. */
  public Parameter<T> atLeast(double bound) {
    return copy(parameter -> parameter.minimum = bound);
  }

  /** Returns a copy that refuses a bound and numbers below it. */
  public Parameter<T> above(double bound) {
    return atLeast(bound).copy(parameter -> parameter.minimumExcluded = true);
  }

  /** Returns a copy that refuses numbers above a bound. */
  public Parameter<T> atMost(double bound) {
    return copy(parameter -> parameter.maximum = bound);
  }

  /** Returns a copy that also takes these words, which {@link Arguments#word} gives. */
  public Parameter<T> orWords(String... choices) {
    return copy(parameter -> parameter.words = List.of(choices));
  }

  /** Returns the key in a job. */
  public String name() {
    return name;
  }

  /** Returns one sentence for listings. */
  public String help() {
    return help;
  }

  /** Returns what a job may write. */
  public Kind kind() {
    return kind;
  }

  /** Returns whether a job must give it. */
  public boolean isRequired() {
    return required;
  }

  /** Returns the default, as a job would write it. */
  public Optional<Object> defaultValue() {
    return defaultValue;
  }

  /** Returns the lower bound, or −∞. */
  public double minimum() {
    return minimum;
  }

  /** Returns whether the lower bound itself is refused. */
  public boolean isMinimumExcluded() {
    return minimumExcluded;
  }

  /** Returns the upper bound, or ∞. */
  public double maximum() {
    return maximum;
  }

  /** Returns the words that it takes. */
  public List<String> words() {
    return words;
  }

  /** Returns a group's parameters. */
  public List<Parameter<?>> members() {
    return members;
  }

  /** Returns the contract of nested plugins, or the kind of a named one. */
  public Optional<Class<?>> contract() {
    return contract;
  }

  private Parameter<T> copy(Consumer<Parameter<T>> change) {
    Parameter<T> copy = new Parameter<>(name, help, kind);
    copy.required = required;
    copy.defaultValue = defaultValue;
    copy.minimum = minimum;
    copy.minimumExcluded = minimumExcluded;
    copy.maximum = maximum;
    copy.words = words;
    copy.members = members;
    copy.contract = contract;
    change.accept(copy);
    return copy;
  }
}
