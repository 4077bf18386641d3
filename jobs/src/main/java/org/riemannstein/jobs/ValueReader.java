package org.riemannstein.jobs;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.jobs.plugin.Listing;
import org.riemannstein.tables.NearestWord;
import org.riemannstein.tables.Spool;

/** Checks one node against a parameter that nests no others. */
record ValueReader(Parameter<?> parameter, String path, Path folder) {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  Value read(Node node) {
    // YAML's own infinity is the natural way to write an infinite sigma.
    Optional<String> word =
        node.text()
            .map(text -> text.matches("(?i)\\+?\\.?inf(inity)?") ? "infinite" : text)
            .filter(parameter.words()::contains);
    if (word.isPresent()) {
      return Value.plain(word.get());
    }
    return switch (parameter.kind()) {
      case NUMBER -> Value.plain(number(node));
      case INTEGER -> Value.plain(integer(node));
      case FLAG -> Value.plain(flag(node));
      case TEXT -> Value.plain(text(node));
      case NUMBERS -> numbers(node);
      case MATRIX -> matrix(node);
      case FILES -> files(node);
      case LABELS -> Value.plain(nonEmpty(node).stream().map(this::label).toList());
      case TEXTS ->
          Value.plain(
              node.oneOrMany().stream()
                  .map(item -> item.text().orElseThrow(() -> wrong(item)))
                  .toList());
      case MAP -> Value.plain(freeMap(node));
      case FILTER -> Value.plain(filter(node));
      default -> throw wrong(node);
    };
  }

  InvalidInputException wrong(Node node) {
    String hint =
        node.text()
            .flatMap(text -> NearestWord.find(text, parameter.words()))
            .map(word -> "; did you mean '" + word + "'?")
            .orElse("");
    return Findings.mistake(
        node, path, "must be " + Listing.takes(parameter) + ", not " + node.shown() + hint);
  }

  private String text(Node node) {
    return node.text().filter(text -> !text.isBlank()).orElseThrow(() -> wrong(node));
  }

  private double number(Node node) {
    String text = text(node).strip().replace('\u2212', '-');
    double number =
        text.length() < 400 && DECIMAL.matcher(text).matches()
            ? Double.parseDouble(text)
            : Double.NaN;
    boolean above =
        parameter.isMinimumExcluded()
            ? number > parameter.minimum()
            : number >= parameter.minimum();
    if (!above || number > parameter.maximum() || !Double.isFinite(number)) {
      throw wrong(node);
    }
    return number;
  }

  private int integer(Node node) {
    double number = number(node);
    if (number != (int) number) {
      throw wrong(node);
    }
    return (int) number;
  }

  private boolean flag(Node node) {
    String text = text(node).toLowerCase(Locale.ROOT);
    if (!text.equals("true") && !text.equals("false")) {
      throw wrong(node);
    }
    return text.equals("true");
  }

  private List<Node> nonEmpty(Node node) {
    if (node.oneOrMany().isEmpty()) {
      throw Findings.mistake(node, path, "is an empty list; give " + Listing.takes(parameter));
    }
    return node.oneOrMany();
  }

  private List<Double> row(Node node) {
    return nonEmpty(node).stream().map(this::number).toList();
  }

  private Value numbers(Node node) {
    List<Double> numbers = row(node);
    return new Value(Doubles.toArray(numbers), node.items().isPresent() ? numbers : numbers.get(0));
  }

  private Value matrix(Node node) {
    List<List<Double>> rows = nonEmpty(node).stream().map(this::row).toList();
    if (rows.stream().anyMatch(row -> row.size() != rows.get(0).size())) {
      throw Findings.mistake(
          node, path, "has rows of different lengths; give " + Listing.takes(parameter));
    }
    return new Value(rows.stream().map(Doubles::toArray).toArray(double[][]::new), rows);
  }

  private Value files(Node node) {
    List<Path> files = nonEmpty(node).stream().flatMap(this::filesOf).toList();
    List<String> written =
        files.stream()
            .map(
                file ->
                    (file.equals(Spool.STANDARD_INPUT) ? file : file.toAbsolutePath()).toString())
            .toList();
    return new Value(
        files, node.items().isPresent() || files.size() > 1 ? written : written.get(0));
  }

  /**
   * A name that is no file may be the root of a sampler's chains, such as ROOT_1.txt or
   * ROOTchain1.txt.
   */
  private Stream<Path> filesOf(Node node) {
    try {
      return Stream.of(file(node));
    } catch (InvalidInputException notFile) {
      File root =
          new File(text(node)).isAbsolute()
              ? new File(text(node))
              : new File(folder.toAbsolutePath().toFile(), text(node));
      List<String> siblings =
          List.of(
              Objects.requireNonNullElse(
                  new File(Objects.requireNonNullElse(root.getParent(), ".")).list(),
                  new String[0]));
      return Stream.of("([._]|chain)\\d+\\.txt", "\\.txt")
          .map(
              ending ->
                  siblings.stream()
                      .filter(name -> name.matches(Pattern.quote(root.getName()) + ending))
                      .sorted(
                          Comparator.comparingInt(String::length)
                              .thenComparing(Comparator.naturalOrder()))
                      .toList())
          .filter(names -> !names.isEmpty())
          .findFirst()
          .orElseThrow(() -> notFile)
          .stream()
          .map(name -> folder.resolve(text(node)).resolveSibling(name));
    }
  }

  private Path file(Node node) {
    Path file;
    try {
      file = text(node).equals("-") ? Spool.STANDARD_INPUT : folder.resolve(text(node));
    } catch (InvalidPathException e) {
      throw wrong(node);
    }
    if (!Files.isRegularFile(file) && !Spool.isStream(file)) {
      String[] siblings = file.toAbsolutePath().resolveSibling(".").toFile().list();
      String hint =
          NearestWord.find(
                  String.valueOf(file.getFileName()),
                  siblings == null ? List.of() : List.of(siblings))
              .map(name -> "did you mean '" + name + "'?")
              .orElse("paths are relative to the job file");
      throw Findings.mistake(node, path, "names '" + file + "', which is not a file; " + hint);
    }
    return file;
  }

  private Object label(Node node) {
    Integer number = Ints.tryParse(text(node));
    return number != null ? number : text(node);
  }

  private Map<String, List<String>> filter(Node node) {
    return ImmutableMap.copyOf(
        Maps.transformValues(
            node.entries().orElseThrow(() -> wrong(node)),
            values -> nonEmpty(values).stream().map(this::text).toList()));
  }

  private Map<String, Object> freeMap(Node node) {
    return ImmutableMap.copyOf(
        Maps.transformValues(node.entries().orElseThrow(() -> wrong(node)), this::free));
  }

  private Object free(Node node) {
    if (node.items().isPresent()) {
      return node.oneOrMany().stream().map(this::free).toList();
    }
    if (node.text().isEmpty()) {
      return freeMap(node);
    }
    String text = node.text().get();
    if (node.value() instanceof Node.Quoted) {
      return text;
    }
    if (text.matches("(?i)true|false")) {
      return flag(node);
    }
    // Digits after a leading zero are a label, such as 007.
    if (!DECIMAL.matcher(text).matches() || text.matches("0\\d+")) {
      return text;
    }
    Long whole = Longs.tryParse(text);
    return whole != null ? whole : (Object) number(node);
  }
}
