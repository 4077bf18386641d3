package org.riemannstein.orchestrator.run;

import java.util.List;
import java.util.Map;
import org.riemannstein.api.Warning;
import org.riemannstein.api.points.Points;
import org.riemannstein.orchestrator.job.Job;

/** The part of a result that every command reports. */
record Common(
    Job job,
    Points points,
    int distinct,
    List<Warning> warnings,
    Map<String, Object> backend,
    Map<String, Object> written,
    Map<String, Double> timings) {}
