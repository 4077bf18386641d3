package org.riemannstein.orchestrator.stage;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.api.result.Result;
import org.riemannstein.orchestrator.run.BaseOutcome;
import org.riemannstein.orchestrator.run.Provenance;
import org.riemannstein.orchestrator.run.RunEstimate;
import org.riemannstein.output.OutputFile;
import org.riemannstein.output.WeightsCsv;

/** The result of {@code run}. */
final class RunResult extends BaseOutcome implements Result {
  private final Map<String, RunEstimate> estimates;
  private final PointRows rows;
  private final Posterior posterior;

  RunResult(
      Provenance provenance,
      Map<String, RunEstimate> estimates,
      PointRows rows,
      Posterior posterior) {
    super(provenance);
    this.posterior = posterior;
    this.estimates = ImmutableMap.copyOf(estimates);
    this.rows = rows;
  }

  @Override
  public Map<String, Estimate> estimates() {
    return Collections.unmodifiableMap(estimates);
  }

  @Override
  public void writeWeights(Path file) {
    OutputFile.checked(file, inputs())
        .write(
            writer ->
                WeightsCsv.write(
                    manifold(),
                    rows,
                    ImmutableMap.copyOf(Maps.transformValues(estimates, Estimate::weights)),
                    writer));
  }

  @Override
  protected Map<String, Object> fields() {
    return Map.of("estimates", Maps.transformValues(estimates, RunEstimate::fields));
  }

  @Override
  public Optional<Posterior> posterior() {
    return Optional.of(posterior);
  }
}
