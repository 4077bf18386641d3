package org.riemannstein.orchestrator.command;

import java.nio.file.Path;
import java.util.Map;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.jobs.Job;
import org.riemannstein.jobs.Simulation;
import org.riemannstein.jobs.StatedModel;
import org.riemannstein.output.Json;
import org.riemannstein.output.OutputFile;

/** The {@code simulate} command. */
public final class Simulate {
  private Simulate() {}

  /** Writes data drawn from a job's model as JSON, and returns the parameters that gave them. */
  public static Map<String, Object> write(Job job, Path file) {
    StatedModel model =
        job.model()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "simulate draws from a model's laws, and the job has no 'model'; state"
                            + " one"));
    OutputFile output = OutputFile.checked(file, job.record().inputs());
    Simulation drawn = model.simulate(job.seed());
    output.write(writer -> writer.write(Json.of(drawn.data()) + "\n"));
    return drawn.parameters();
  }
}
