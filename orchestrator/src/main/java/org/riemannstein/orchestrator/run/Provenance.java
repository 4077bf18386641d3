package org.riemannstein.orchestrator.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.points.Points;
import org.riemannstein.jobs.Job;

/**
 * How an answer came about: the part of a result that every command reports.
 *
 * @param job the checked job
 * @param density the target or its emulator, if it can be called after the run
 * @param points the points, repeats included
 * @param distinct how many of them differ
 * @param evaluations at how many places the density was evaluated
 * @param warnings the reasons to doubt the answer
 * @param notes remarks that are none
 * @param backend what ran, and why. This and the next may have to make a Stein fit
 * @param written the job with every default and choice filled in
 * @param timings the seconds spent, by stage
 */
public record Provenance(
    Job job,
    Optional<Density> density,
    Points points,
    int distinct,
    long evaluations,
    List<Warning> warnings,
    List<String> notes,
    Supplier<Map<String, Object>> backend,
    Supplier<Map<String, Object>> written,
    Supplier<Map<String, Double>> timings) {}
