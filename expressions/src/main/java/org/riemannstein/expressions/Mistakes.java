package org.riemannstein.expressions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.tables.NearestWord;

/** Gathers the mistakes after which parsing can go on. A repeated one is reported once. */
final class Mistakes {

  private final List<String> messages = new ArrayList<>();
  private final Set<List<String>> seen = new HashSet<>();

  /** Records a mistake, and returns a term to stand in for the faulty one. */
  Syntax add(Token word, String complaint) {
    if (seen.add(List.of(word.text(), complaint))) {
      messages.add(word.blame(complaint));
    }
    return new Syntax.Constant(Double.NaN);
  }

  Syntax addUnknown(Token word, String expected, Collection<String> known) {
    return add(word, "is not " + expected + "; " + NearestWord.hint(word.text(), known));
  }

  void throwIfAny() {
    if (!messages.isEmpty()) {
      throw new InvalidInputException(messages);
    }
  }
}
