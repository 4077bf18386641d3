package org.riemannstein.jobs;

import java.util.Map;

/**
 * One draw from a model, as numbers, labels and nested lists.
 *
 * @param parameters each parameter's elements
 * @param data the observations, with the rest of the data that the model uses
 */
public record Simulation(Map<String, Object> parameters, Map<String, Object> data) {}
