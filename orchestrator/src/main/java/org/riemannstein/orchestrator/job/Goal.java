package org.riemannstein.orchestrator.job;

import java.util.OptionalDouble;

/**
 * How many points to use.
 *
 * @param count the number to start with; 0 where the points are supplied
 * @param tolerance the margin to reach by adding points, if any
 * @param limit the most points to go up to
 */
public record Goal(int count, OptionalDouble tolerance, int limit) {}
