package org.riemannstein.pipeline;

import java.util.random.RandomGenerator;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.points.Survey;

/** The second stage: finds the density's modes. */
@FunctionalInterface
public interface SurveyStage {
  /** Returns the modes. It is called at most once in a run, when they are first needed. */
  Survey survey(Task task, Model model, RandomGenerator random);
}
