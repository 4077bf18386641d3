package org.riemannstein.api.law;

import java.util.Optional;
import java.util.OptionalDouble;
import org.riemannstein.api.manifold.Manifold;

/** What is fixed of a law's arguments before a run. The framework implements this. */
public interface LawRequest {
  /**
   * Returns a vector's length, a matrix's number of rows, or the value of a size; 0 for an argument
   * that was left out.
   */
  int size(String argument);

  /** Returns a matrix's number of columns. */
  int columns(String argument);

  /** Returns a word, unless it was left out. */
  Optional<String> word(String argument);

  /**
   * Returns the space of an argument that is a parameter or a point, such as a rotation with a
   * symmetry.
   */
  Optional<Manifold> space(String argument);

  /** Returns a number that no parameter or row changes, if the argument is one. */
  default OptionalDouble fixed(String argument) {
    return OptionalDouble.empty();
  }
}
