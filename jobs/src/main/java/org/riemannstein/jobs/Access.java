package org.riemannstein.jobs;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What only a job's user can grant it, and never its own text.
 *
 * @param allowsExternal whether it may run programs and reach a network
 * @param journal where it keeps each evaluation of the density
 */
public record Access(boolean allowsExternal, Optional<Path> journal) {
  /** Grants nothing. */
  public static final Access NONE = new Access(false, Optional.empty());
}
