package org.riemannstein.expressions;

import java.util.Collection;

/** Suggests a cure for an unknown word. */
@FunctionalInterface
public interface Hints {
  /** Returns a phrase such as "did you mean 'x3'?". */
  String hint(String word, Collection<String> known);
}
