package org.riemannstein.orchestrator.flow;

import org.riemannstein.pipeline.CheckStage;
import org.riemannstein.pipeline.FitStage;
import org.riemannstein.pipeline.ModelStage;
import org.riemannstein.pipeline.PointsStage;
import org.riemannstein.pipeline.ResultStage;
import org.riemannstein.pipeline.SurveyStage;
import org.riemannstein.pipeline.ValuesStage;

/**
 * The steps of the {@link Flow} that a host may replace.
 *
 * @param model opens the way to the density
 * @param survey finds its modes
 * @param points places the points
 * @param values evaluates the integrands there
 * @param fit estimates their means
 * @param check reconciles the estimates with the other method's
 * @param result reports them
 */
public record Stages(
    ModelStage model,
    SurveyStage survey,
    PointsStage points,
    ValuesStage values,
    FitStage fit,
    CheckStage check,
    ResultStage result) {
  /** Returns those that run unless a host replaces them. */
  public static Stages standard() {
    StandardStages all = new StandardStages();
    return new Stages(all, all, all, all, all, all, all);
  }
}
