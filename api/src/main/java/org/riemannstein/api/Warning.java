package org.riemannstein.api;

/**
 * A reason to doubt a result.
 *
 * @param code a stable name for programs, such as {@code unexplored-mass}
 * @param message what was seen and what to do next
 */
public record Warning(String code, String message) {}
