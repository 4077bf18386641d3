package org.riemannstein.api;

import java.util.List;

/** Input that the user can correct. The command exits with status 2 on it. */
public final class InvalidInputException extends RiemannSteinException {
  private static final long serialVersionUID = 1;
  private final String[] mistakes;

  /** Reports one mistake, with its place and cure. */
  public InvalidInputException(String mistake) {
    this(List.of(mistake));
  }

  /** Reports several mistakes together. */
  public InvalidInputException(List<String> mistakes) {
    super(String.join("\n", mistakes));
    this.mistakes = mistakes.toArray(String[]::new);
  }

  /** Returns the mistakes, one message each. */
  public List<String> mistakes() {
    return List.of(mistakes);
  }
}
