package org.riemannstein.jobs;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Simulator;

/** An integrand whose value is the first number of a simulator's reply. It serves one run. */
public final class ProgramIntegrand implements Function<double[][], double[]>, AutoCloseable {
  private final String name;
  private final Simulator simulator;
  private Simulator.@Nullable Connection connection;
  private boolean closed;

  ProgramIntegrand(String name, Simulator simulator) {
    this.name = name;
    this.simulator = simulator;
  }

  /** Once the run is over the values are NaN, so that a result never starts the program again. */
  @Override
  public synchronized double[] apply(double[][] places) {
    double[] values = new double[places.length];
    Arrays.fill(values, Double.NaN);
    if (closed) {
      return values;
    }
    if (connection == null) {
      connection = simulator.start();
    }
    connection.evaluate(
        List.of(places),
        (reply, i) -> {
          if (!reply.failure().isEmpty()) {
            throw new InvalidInputException(
                String.format(
                    "the integrand '%s' failed at %s: %s; it must have a value at every point",
                    name, Arrays.toString(places[i]), reply.failure()));
          }
          values[i] = reply.logDensity();
        });
    return values;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
