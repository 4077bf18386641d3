package org.riemannstein.api.density;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.manifold.Coordinates;

/**
 * A density whose every call is costly, such as one that runs in another process. A run starts it
 * once, asks for batches, and closes it however the run ends. It is immutable, and starts nothing
 * before {@link #start}.
 */
public interface Simulator extends Density {
  /**
   * Returns the names of the further numbers that come with each call, which integrands can use.
   */
  default List<String> outputs() {
    return List.of();
  }

  /** Returns whether each reply has a gradient. */
  default boolean hasGradient() {
    return false;
  }

  /** Returns how many calls can be under way at once. */
  default int workers() {
    return 1;
  }

  /**
   * Returns a text that differs between models, so that one's journal is never taken for another's.
   */
  String identity();

  /**
   * Returns the identity that an earlier release gave the same model, so that its journals open.
   */
  default String formerIdentity() {
    return identity();
  }

  /** Returns which output is the standard deviation of the log density's noise, if one is. */
  default OptionalInt noiseOutput() {
    return OptionalInt.empty();
  }

  /**
   * Returns whether, unless the job says otherwise, one stored call is repeated before a journal is
   * trusted.
   */
  default boolean rechecksJournal() {
    return false;
  }

  /** Starts it. */
  Connection start();

  /** A run never calls this, since it goes through a connection. */
  @Override
  default double logDensity(double[] point) {
    throw new UnsupportedOperationException("a simulator is called through start()");
  }

  /** A started simulator. It serves one thread at a time. */
  interface Connection extends AutoCloseable {
    /**
     * Evaluates a batch, and returns when all of it is done. Each reply is handed over on the
     * calling thread as it arrives, with the number of its place.
     *
     * @param places in the manifold's {@link Coordinates}
     * @throws InvalidInputException if a reply has the wrong shape, or no call can ever succeed
     * @throws RunInterruptedException if the thread is interrupted
     */
    void evaluate(List<double[]> places, ObjIntConsumer<Reply> receiver);

    /** Stops whatever was started. */
    @Override
    void close();
  }

  /**
   * The answer to one call, in the manifold's {@link Coordinates}.
   *
   * @param logDensity log p; −∞ where p is 0, and NaN if the call failed
   * @param gradient its gradient, or an empty array
   * @param outputs a value for each of the {@link #outputs}, or an empty array if the call failed
   * @param failure why the call failed, such as "it timed out"; empty if it did not
   */
  record Reply(double logDensity, double[] gradient, double[] outputs, String failure) {
    /** Returns the reply of a call that failed. */
    public static Reply failed(String why) {
      return new Reply(Double.NaN, new double[0], new double[0], why);
    }
  }
}
