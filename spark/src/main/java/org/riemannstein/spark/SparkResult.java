package org.riemannstein.spark;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.orchestrator.command.PartitionedRun;
import org.riemannstein.output.Json;

/** The means from a run on Spark. Immutable. */
public final class SparkResult {
  private final Map<String, double[]> estimates;
  private final List<Warning> warnings;
  private final String job;
  private final long count;

  SparkResult(PartitionedRun plan, Map<String, double[]> estimates, long count) {
    this.estimates = estimates;
    this.count = count;
    warnings = plan.warnings().stream().map(pair -> new Warning(pair.get(0), pair.get(1))).toList();
    job = plan.job();
  }

  /** Returns the estimate of an integrand's mean. */
  public double value(String integrand) {
    return figures(integrand)[0];
  }

  /** Returns the half-width of a 95% interval round it, or ∞ from too few rows. */
  public double margin(String integrand) {
    return figures(integrand)[1];
  }

  /** Returns the number of draws. */
  public long count() {
    return count;
  }

  /** Returns the reasons for doubt that the pilot sample showed. */
  public List<Warning> warnings() {
    return warnings;
  }

  /**
   * Returns the fields {@code format}, {@code estimates}, {@code points}, {@code warnings} and
   * {@code job} of a result.
   */
  public String toJson() {
    Map<String, Object> fields = new LinkedHashMap<>();
    estimates.forEach(
        (name, figures) ->
            fields.put(
                name,
                ImmutableMap.of("value", figures[0], "margin", figures[1], "average", figures[2])));
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("format", Json.FORMAT);
    result.put("estimates", fields);
    result.put("points", Map.of("count", count));
    result.put("warnings", Json.warnings(warnings));
    result.put("job", new Json.Verbatim(job));
    return Json.of(result);
  }

  private double[] figures(String integrand) {
    double[] figures = estimates.get(integrand);
    if (figures == null) {
      throw new InvalidInputException(
          "there is no integrand '" + integrand + "'; the job has " + estimates.keySet());
    }
    return figures;
  }
}
