package org.riemannstein.expressions;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.syntax.Syntax;
import org.riemannstein.expressions.syntax.Token;

/**
 * Decides what each name means where it stands. A refusal is a complaint, to which the caller adds
 * its place.
 */
@FunctionalInterface
public interface Scope {
  /** Returns what a name means, if it is known here. */
  Optional<Tensor> find(Token name);

  /** Returns the names to suggest in place of an unknown one. */
  default Collection<String> names() {
    return List.of();
  }

  /**
   * Returns the whole name under which a column or a coordinate is known as an array's element,
   * such as theta[1].
   */
  default Optional<Token> element(Syntax.Indexed indexed) {
    return Optional.empty();
  }

  /**
   * Returns the value of a name that takes its length from the other argument of dot or angle,
   * given that length or 0.
   */
  default Optional<IntFunction<Tensor>> open(Syntax argument) {
    return Optional.empty();
  }

  /**
   * Returns the point that a bare argument of dot or angle names, though a column may share its
   * name.
   */
  default Optional<Tensor> whole(Syntax argument) {
    return Optional.empty();
  }

  /** Returns the value that a sum runs over. */
  default Tensor summand(Supplier<Tensor> body) {
    return body.get();
  }
}
