package org.riemannstein.api.result;

import java.nio.file.Path;
import java.util.Map;
import org.riemannstein.api.InvalidInputException;

/** The means of a job's integrands. */
public interface Result extends Outcome {
  /** Returns the estimates by name, in the job's order. */
  Map<String, Estimate> estimates();

  /** Returns the estimate of one of the job's integrands. */
  default Estimate estimate(String name) {
    Estimate estimate = estimates().get(name);
    if (estimate == null) {
      throw new InvalidInputException(
          "there is no integrand '" + name + "'; the job has " + estimates().keySet());
    }
    return estimate;
  }

  /** Writes the weights as CSV, whole or not at all. It refuses to overwrite an input. */
  void writeWeights(Path file);
}
