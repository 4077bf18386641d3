package org.riemannstein.models;

import com.google.common.base.Ascii;
import java.util.Optional;
import org.riemannstein.api.density.Simulator;

/** One protocol's way to call a model. Several threads use it at once. */
interface Caller {
  /** The most bytes in a reply, which is room for 40,000 numbers with every digit. */
  int REPLY_LIMIT = 1 << 20;

  /** Evaluates one place. */
  Simulator.Reply call(double[] place) throws InterruptedException;

  /**
   * Returns why the model seems unable to run at all, if calls have broken it and none has been
   * answered.
   */
  default Optional<String> breakdown() {
    return Optional.empty();
  }

  /** Stops whatever was started. */
  void close();

  /**
   * Returns the start of a model's text in quotes, without characters that would drive a terminal.
   */
  static String quoted(String text) {
    return "'" + Ascii.truncate(text.strip(), 200, "...").replaceAll("\\p{Cc}", " ") + "'";
  }
}
