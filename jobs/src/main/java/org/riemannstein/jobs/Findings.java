package org.riemannstein.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.tables.NearestWord;

/** What reading a job turns up: its mistakes, its warnings and the files that it names. */
final class Findings {
  private final Set<String> mistakes = new LinkedHashSet<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final Set<Path> inputs = new LinkedHashSet<>();

  static InvalidInputException mistake(Node node, String path, String message) {
    return new InvalidInputException(node.place() + ": " + path + " " + message);
  }

  void add(Node node, String path, String message) {
    mistakes.addAll(mistake(node, path, message).mistakes());
  }

  /** Runs a step, and keeps its mistakes so that reading can go on to find the others. */
  <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InvalidInputException e) {
      mistakes.addAll(e.mistakes());
      return Optional.empty();
    }
  }

  /** Reports each key that is not known, and returns the keys that they may have been meant for. */
  Set<String> checkKeys(Map<String, Node> entries, String owner, List<String> known) {
    Set<String> meant = new HashSet<>();
    entries.forEach(
        (key, node) -> {
          if (!known.contains(key)) {
            add(
                node,
                owner,
                "has no key '"
                    + key
                    + "'; "
                    + (known.isEmpty() ? "remove it" : NearestWord.hint(key, known)));
            meant.add(NearestWord.find(key, known).orElse(key));
          }
        });
    return meant;
  }

  List<Warning> warnings() {
    return warnings;
  }

  Set<Path> inputs() {
    return inputs;
  }

  void throwIfAny() {
    if (!mistakes.isEmpty()) {
      throw new InvalidInputException(List.copyOf(mistakes));
    }
  }
}
