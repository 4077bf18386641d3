package org.riemannstein.api;

/** The root of every exception that this library throws. */
public class RiemannSteinException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message gives the cause and the cure. */
  public RiemannSteinException(String message) {
    super(message);
  }

  /** Creates an exception that explains another. */
  public RiemannSteinException(String message, Throwable cause) {
    super(message, cause);
  }
}
