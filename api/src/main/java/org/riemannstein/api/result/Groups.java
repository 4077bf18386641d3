package org.riemannstein.api.result;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.Warning;

/**
 * The results of a job that {@code by} has split. Immutable.
 *
 * @param <T> one group's result
 */
public interface Groups<T> {
  /** Returns the columns that split the job. */
  List<String> columns();

  /** Returns the groups, in the order of their first rows. */
  List<Group<T>> groups();

  /** Returns what reading the whole data turned up. Each result has its own warnings too. */
  List<Warning> warnings();

  /** Returns the document that {@code --json} prints. */
  String toJson();

  /**
   * One group, with either its result or the reason why it has none.
   *
   * @param name its columns and labels, as in {@code site = S1}
   * @param labels one for each column, as the data write it
   * @param result what the command gave
   * @param error why the command failed
   * @param <T> the result
   */
  record Group<T>(String name, List<String> labels, Optional<T> result, Optional<String> error) {}
}
