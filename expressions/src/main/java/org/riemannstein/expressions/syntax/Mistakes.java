package org.riemannstein.expressions.syntax;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.InvalidInputException;

/** Gathers the mistakes after which reading can go on. A repeated one is reported once. */
public final class Mistakes {
  /** More are most likely the echoes of the first. */
  private static final int MOST = 20;

  private final Map<List<String>, String> messages = new LinkedHashMap<>();

  /** Records a complaint about a word. */
  public void add(Token word, String complaint) {
    messages.putIfAbsent(List.of(word.text(), complaint), word.blame(complaint));
  }

  /** Records each complaint of a refusal. */
  public void add(Token word, InvalidInputException refusal) {
    refusal.mistakes().forEach(complaint -> add(word, complaint));
  }

  /** Throws if any were recorded. */
  public void throwIfAny() {
    if (!messages.isEmpty()) {
      throw new InvalidInputException(messages.values().stream().limit(MOST).toList());
    }
  }
}
