package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;
import org.riemannstein.manifold.sphere.Sphere;

/**
 * Holds a seeded sample of every kind of job to the coverage and accuracy of release 1.1.0. Each
 * test states that release's figures. Truths are closed forms, or come from the comments of a job
 * file, which name their source.
 */
class CalibrationTest {
  private static final Path POSTERIORS = Jobs.ROOT.resolve("benchmarks/posteriors");
  private static final Path OWN =
      Jobs.ROOT.resolve("integration-tests/src/test/resources/calibration");
  private static final Pattern TRUTH =
      Pattern.compile("^# (truth|near) (\\S+) (\\S+) (\\S+)", Pattern.MULTILINE);

  /** A change that only reorders random numbers moves a mean error by up to this many digits. */
  private static final double ERROR_NOISE = 0.3;

  private static final double MARGIN_NOISE = 0.15;

  /** One figure. The truth is itself known only to within the blur. */
  private record Trial(String name, double error, double margin, double blur) {
    static Trial of(String name, Estimate estimate, double truth) {
      return new Trial(name, Math.abs(estimate.value() - truth), estimate.margin(), 1e-13);
    }

    boolean isWithin(int margins) {
      return error <= margins * margin + blur;
    }
  }

  @Test
  void formulasByCubature() {
    assertNoWorse(
        files(
            POSTERIORS.resolve("tuned"),
            "beta-half eight-schools funnel2 lasso2 logistic2 poisson-onoff quake-outlier rama-t2"
                + " sky2-ring-thin spike-slab student-t3 tails-normal vm-mixture wahba-good"),
        11.24,
        9.75);
  }

  @Test
  void formulasByImportanceSampling() {
    assertNoWorse(files(POSTERIORS.resolve("fresh"), "funnel5 regression7"), 4.23, 3.53);
  }

  @Test
  void summaries() {
    assertNoWorse(files(OWN, "normal-gamma two-spots seam axis ten-dimensions"), 8.06, 7.21);
  }

  @Test
  void tableConventions() {
    assertNoWorse(files(OWN, "strike-dip sexagesimal euler-angles lon-lat-order"), 11.73, 10.37);
  }

  @Test
  void statedSteinKernels() {
    List<String> kernels = List.of("{type: matern, scale: 3}", "{type: gaussian, scale: 1}");
    assertNoWorse(
        onTheSphere(
            8,
            seed ->
                Jobs.of("points", "{type: exact, count: 150}", "kernel", kernels.get(seed % 2))),
        5.22,
        2.37);
  }

  @Test
  void chains() {
    List<String> samplers = List.of("metropolis", "hmc");
    assertNoWorse(
        onTheSphere(
            6,
            seed ->
                Jobs.of("points", "{type: %s, count: 300}".formatted(samplers.get(seed % 2)))
                    .budget(12_000)),
        9.51,
        7.56);
  }

  /** The moments of a standard normal, with E cos x = exp(−½) and Φ(−1) from tables. */
  @Test
  void suppliedDrawsInManyDimensions() {
    RiemannStein job = Draws.standard(Draws.normal(600, 20, 0, 1));
    for (int k = 1; k <= 4; k++) {
      job =
          job.integrand("cos" + k, "cos(x%d)".formatted(k))
              .integrand("exp" + k, "exp(x%d / 2)".formatted(k + 4))
              .integrand("tail" + k, "x%d > 1".formatted(k + 8));
    }
    Result result = job.run();
    List<Trial> trials = new ArrayList<>();
    for (int k = 1; k <= 4; k++) {
      trials.add(Trial.of("cos" + k, result.estimate("cos" + k), Math.exp(-0.5)));
      trials.add(Trial.of("exp" + k, result.estimate("exp" + k), Math.exp(0.125)));
      trials.add(Trial.of("tail" + k, result.estimate("tail" + k), 0.15865525393145705));
    }
    assertNoWorse(trials, 4.08, 2.95);
  }

  /** Under (1 + z)ⁿ on the sphere, (1 + z) / 2 is Beta(n + 1, 1), so z has the mean n / (n + 2). */
  @Test
  void emulatedSimulators() {
    List<Trial> trials = new ArrayList<>();
    for (int power : new int[] {6, 12, 30}) {
      Result result =
          Jobs.FACTORY
              .on(Sphere.ofDimension(2))
              .ambientDensity(new Power(power))
              .budget(60)
              .set("points.count", "200")
              .integrand("z", "x3")
              .integrand("x", "x1")
              .run();
      trials.add(Trial.of("z of " + power, result.estimate("z"), power / (power + 2.0)));
      trials.add(Trial.of("x of " + power, result.estimate("x"), 0));
    }
    assertNoWorse(trials, 6.85, 5.21);
  }

  private record Power(int power) implements Simulator, Simulator.Connection {
    @Override
    public String identity() {
      return "power " + power;
    }

    @Override
    public boolean hasGradient() {
      return false;
    }

    @Override
    public List<String> outputs() {
      return List.of();
    }

    @Override
    public Connection start() {
      return this;
    }

    @Override
    public void evaluate(List<double[]> places, ObjIntConsumer<Reply> receiver) {
      for (int i = 0; i < places.size(); i++) {
        double log = power * Math.log1p(places.get(i)[2]);
        receiver.accept(new Reply(log, new double[0], new double[0], ""), i);
      }
    }

    @Override
    public void close() {}
  }

  /** Under exp(z), the mean of z is Langevin's function, and that of exp(z) is cosh 1. */
  private static List<Trial> onTheSphere(int seeds, IntFunction<RiemannStein> jobs) {
    List<Trial> trials = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      Result result =
          jobs.apply(seed)
              .set("density", Jobs.NORTH)
              .set("integrands", "{z: x3, e: exp(x3)}")
              .seed(seed)
              .run();
      trials.add(Trial.of("z, seed " + seed, result.estimate("z"), Jobs.langevin(1)));
      trials.add(Trial.of("e, seed " + seed, result.estimate("e"), Math.cosh(1)));
    }
    return trials;
  }

  private static List<Trial> files(Path folder, String names) {
    return Stream.of(names.split(" "))
        .flatMap(name -> trials(folder.resolve(name + ".yaml")))
        .toList();
  }

  private static Stream<Trial> trials(Path file) {
    String text;
    try {
      text = Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    RiemannStein job = Jobs.FACTORY.load(file);
    JsonNode json =
        Jobs.json((text.contains("# command summary") ? job.summary() : job.run()).toJson());
    return TRUTH
        .matcher(text)
        .results()
        .map(
            line -> {
              String path = (line.group(1).equals("truth") ? "estimates." : "") + line.group(2);
              JsonNode figure = json.at("/" + path.replace('.', '/'));
              BigDecimal truth = new BigDecimal(line.group(3));
              // A truth of a few digits, such as 0.5, is exact.
              double lastDigit = truth.precision() > 4 ? truth.ulp().doubleValue() : 0;
              return new Trial(
                  file.getFileName() + ": " + path,
                  Math.abs(figure.path("value").asDouble(Double.NaN) - truth.doubleValue()),
                  figure.path("margin").asDouble(Double.POSITIVE_INFINITY),
                  lastDigit + 1e-13);
            });
  }

  /**
   * That release missed nothing here; a 95% margin may miss one in twenty. Digits are the mean of
   * −log₁₀ over the errors, and over the margins.
   */
  private static void assertNoWorse(List<Trial> trials, double errorDigits, double marginDigits) {
    assertThat(trials).isNotEmpty().allMatch(trial -> trial.isWithin(3), "within three margins");
    assertThat(trials)
        .as("the figures that their margins miss")
        .filteredOn(trial -> !trial.isWithin(1))
        .hasSizeLessThanOrEqualTo(trials.size() / 20);
    assertThat(digits(trials, Trial::error))
        .as("the right digits of %s", trials)
        .isGreaterThan(errorDigits - ERROR_NOISE);
    assertThat(digits(trials, Trial::margin))
        .as("the digits claimed by %s", trials)
        .isGreaterThan(marginDigits - MARGIN_NOISE);
  }

  private static double digits(List<Trial> trials, ToDoubleFunction<Trial> size) {
    return trials.stream()
        .mapToDouble(trial -> -Math.log10(size.applyAsDouble(trial) + trial.blur))
        .average()
        .orElseThrow();
  }
}
