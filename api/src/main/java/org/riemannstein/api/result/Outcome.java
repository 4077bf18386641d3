package org.riemannstein.api.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.table.Tabulated;

/** What every computation reports beside its answer. Immutable. */
public interface Outcome {
  /** Returns the space. */
  Manifold manifold();

  /** Returns the target, unless the points brought scores in its place. */
  Optional<Density> density();

  /** Returns the points, repeats included. */
  Points points();

  /** Returns how many of the points differ. */
  int distinctPoints();

  /**
   * Returns at how many places the density was evaluated, by all stages together. A value with its
   * gradient counts once.
   */
  default long densityEvaluations() {
    return 0;
  }

  /** Returns the reasons to doubt the answer. */
  List<Warning> warnings();

  /**
   * Returns what ran and why, under {@code kernelLoops}, {@code linearAlgebra} and {@code threads}.
   */
  Map<String, Object> backend();

  /** Returns the job with every default and choice filled in, as maps, lists and scalars. */
  Map<String, Object> job();

  /** Returns the files that were read, the job file among them. */
  List<Path> inputs();

  /** Returns the seconds spent, by stage. */
  Map<String, Double> timings();

  /** Returns the document that {@code --json} prints. */
  String toJson();

  /**
   * Returns the distribution itself, where the command found it, as {@code run} and {@code summary}
   * do.
   */
  default Optional<Posterior> posterior() {
    return Optional.empty();
  }

  /**
   * Returns the tables that gave whole points: the density's data first, and then supplied points.
   */
  default List<Tabulated.Source> sources() {
    return List.of();
  }

  /** Returns remarks that are no reason for doubt, such as what would add digits. */
  default List<String> notes() {
    return List.of();
  }
}
