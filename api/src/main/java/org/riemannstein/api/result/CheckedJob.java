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

  /** Returns the document that {@code check --json} prints. */
  String toJson();
}
