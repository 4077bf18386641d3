package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.expressions.Functions;
import org.riemannstein.expressions.functions.StandardFunctions;
import org.riemannstein.jobs.Job;
import org.riemannstein.jobs.JobReader;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.jobs.Yaml;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Discovery;

/** Jobs for tests, and the places that tests read. */
final class Jobs {
  static final Path ROOT = Path.of(System.getProperty("project.root"));
  static final RiemannStein.Factory FACTORY = RiemannStein.factory();
  static final Functions FUNCTIONS = new Functions(List.of(new StandardFunctions()));
  static final String NORTH = "{type: von-mises-fisher, mean: [0, 0, 1], concentration: 1}";

  private Jobs() {}

  /**
   * The mean of x3 on the 2-sphere under a von Mises–Fisher density round the last axis: coth κ −
   * 1/κ.
   */
  static double langevin(double concentration) {
    return 1 / Math.tanh(concentration) - 1 / concentration;
  }

  /** Builds a job from its top-level keys and their YAML values, in turn. */
  static RiemannStein of(String... keysAndValues) {
    RiemannStein job = FACTORY.on(Spec.of("sphere"));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      job = job.set(keysAndValues[i], keysAndValues[i + 1]);
    }
    return job;
  }

  /** A default job with a log density, and one integrand named f. */
  static RiemannStein job(String manifold, String log, String integrand) {
    return of("manifold", manifold)
        .density(Spec.of("expression").with("log", log))
        .integrand("f", integrand);
  }

  /** The mean of x3 under {@link #NORTH}, from 100 even points. */
  static RiemannStein simple() {
    return of(
        "density",
        NORTH,
        "points",
        "{type: fibonacci, count: 100}",
        "kernel",
        "{type: matern, scale: 3}",
        "integrands",
        "{z: x3}");
  }

  static Job read(String yaml) {
    Discovery discovery = new Discovery(Jobs.class.getClassLoader());
    return JobReader.read(
        new Catalog(role -> discovery.find(role)),
        new JobSource(Yaml.parse(yaml, "test"), Optional.empty()),
        Set.of());
  }

  /** Returns a file of the reference material, or skips the test where there is none. */
  static Path shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), "the reference material is not beside the project");
    return file;
  }

  static JsonNode json(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks an estimate against a known truth, and its margin against the error. */
  static void assertHolds(Estimate estimate, double truth, double tolerance) {
    assertThat(estimate.value()).isCloseTo(truth, within(tolerance));
    assertThat(Math.abs(estimate.value() - truth))
        .as("the error, against 3 margins")
        .isLessThanOrEqualTo(3 * estimate.margin() + 1e-14);
  }
}
