package org.riemannstein.orchestrator.run;

import java.util.List;
import java.util.Map;
import org.riemannstein.api.Warning;
import org.riemannstein.api.points.Points;
import org.riemannstein.orchestrator.job.Job;

/**
 * How an answer came about: the part of a result that every command reports.
 *
 * @param job the checked job
 * @param points the points, repeats included
 * @param distinct how many of them differ
 * @param evaluations at how many places the density was evaluated
 * @param warnings the reasons to doubt the answer
 * @param backend what ran, and why
 * @param written the job with every default and choice filled in
 * @param timings the seconds spent, by stage
 */
public record Provenance(
    Job job,
    Points points,
    int distinct,
    long evaluations,
    List<Warning> warnings,
    Map<String, Object> backend,
    Map<String, Object> written,
    Map<String, Double> timings) {}
