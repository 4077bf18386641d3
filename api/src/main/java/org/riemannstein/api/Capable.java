package org.riemannstein.api;

import java.util.Optional;

/** Something with optional abilities, each of them a small interface. */
public interface Capable {
  /**
   * Returns this object's view as {@code ability}, if it has it. Implementing the interface is
   * enough; override this only where the ability depends on the arguments.
   */
  default <T> Optional<T> as(Class<T> ability) {
    return ability.isInstance(this) ? Optional.of(ability.cast(this)) : Optional.empty();
  }

  /** Returns whether {@link #as} finds {@code ability}. */
  default boolean has(Class<?> ability) {
    return as(ability).isPresent();
  }
}
