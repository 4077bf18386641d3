package org.riemannstein;

import org.riemannstein.api.result.Groups;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Summary;
import org.riemannstein.jobs.JobReader;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.orchestrator.command.GroupResults;
import org.riemannstein.orchestrator.flow.Flow;
import org.riemannstein.orchestrator.run.Services;

/**
 * A job that is split by columns of its data. Groups run side by side, so a lambda in the job may
 * be called from several threads. A group that fails is reported, and a command throws only if all
 * of them do. Immutable.
 */
public final class GroupedJob {
  private final Services services;
  private final Flow flow;
  private final JobSource source;

  GroupedJob(Services services, Flow flow, JobSource source) {
    this.services = services;
    this.flow = flow;
    this.source = source;
  }

  /** Estimates the mean of each integrand in each group. */
  public Groups<Result> run() {
    return GroupResults.of(services, source, "integrands", flow::run);
  }

  /** Summarises each group's posterior, with intervals and regions that hold this probability. */
  public Groups<Summary> summary(double level) {
    return GroupResults.of(
        services, source, JobReader.DRAWS_ALONE, run -> flow.summary(run, level));
  }
}
