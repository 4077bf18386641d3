package org.riemannstein.core.selection;

import org.riemannstein.api.Spec;

/**
 * A plugin's product, with the description that makes it again.
 *
 * @param product what was made
 * @param spec its type and arguments, defaults included
 * @param <T> the contract
 */
public record Chosen<T>(T product, Spec spec) {}
