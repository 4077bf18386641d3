package org.riemannstein.api.result;

import java.util.List;
import java.util.Map;
import org.riemannstein.api.Warning;

/** A job that was read, with its files, and found free of mistakes. Immutable. */
public interface CheckedJob {
  /** Returns the job with its defaults filled in, as maps, lists and scalars. */
  Map<String, Object> job();

  /** Returns what reading the files turned up. */
  List<Warning> warnings();

  /** Returns the parameters of the job's model and what it observes; none if it has no model. */
  default List<ModelVariable> variables() {
    return List.of();
  }

  /** Returns the document that {@code check --json} prints. */
  String toJson();

  /**
   * A name on the left of a model's {@code ~}.
   *
   * @param name as the model writes it
   * @param isObserved whether the data hold it, so that it is no parameter
   * @param space where each copy lies
   * @param count how many copies there are
   * @param dimension that of the space
   * @param law the name of its law
   */
  record ModelVariable(
      String name, boolean isObserved, String space, int count, int dimension, String law) {}
}
