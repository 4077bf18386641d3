package org.riemannstein.cli;

import com.google.common.collect.ImmutableMap;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.result.CheckedJob;
import org.riemannstein.api.result.Discrepancy;
import org.riemannstein.api.result.GoodnessOfFit;
import org.riemannstein.api.result.Groups;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Study;
import org.riemannstein.api.result.Summary;
import org.riemannstein.api.result.Thinning;
import org.riemannstein.output.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The subcommands, each with its own options. */
final class Commands {
  private Commands() {}

  @Command(name = "run", description = "Estimate the mean of each integrand, with a 95%% margin.")
  static final class RunCommand extends ComputeCommand<Result> {
    @Option(
        names = "--weights",
        paramLabel = "FILE",
        description = "Write a CSV file with each point's weights.")
    private @Nullable Path weights;

    @Option(
        names = "--tolerance",
        paramLabel = "T",
        description = "Add points until every margin is below T, up to the job's limit.")
    private @Nullable Double tolerance;

    @Override
    Result compute(RiemannStein job) {
      return withTolerance(job).run();
    }

    @Override
    Optional<Groups<Result>> computeGroups(RiemannStein job) {
      return Optional.of(withTolerance(job).by().run());
    }

    private RiemannStein withTolerance(RiemannStein job) {
      return tolerance == null ? job : job.set("tolerance", tolerance.toString());
    }

    @Override
    Map<Path, BiConsumer<Result, Path>> outputs() {
      return weights == null ? Map.of() : Map.of(weights, Result::writeWeights);
    }
  }

  @Command(
      name = "summary",
      description =
          "Give each number's mean and interval, each curved factor's centre and credible region,"
              + " and the evidence.")
  static final class SummaryCommand extends ComputeCommand<Summary> {
    private static final int MOST_DRAWS = 10_000_000;

    @Option(
        names = "--level",
        paramLabel = "P",
        description = "The probability that each interval and region holds; by default 0.95.")
    private double level = 0.95;

    @Option(
        names = "--draws",
        paramLabel = "FILE",
        description = "Write equally weighted draws as CSV.")
    private @Nullable Path draws;

    @Option(
        names = "--count",
        paramLabel = "N",
        description = "How many draws to write; by default 4000.")
    private int count = 4000;

    @Option(
        names = "--map",
        paramLabel = "FILE",
        description = "Write a direction's density as HEALPix FITS or CSV, or a mesh's as PLY.")
    private @Nullable Path map;

    @Option(
        names = "--places",
        paramLabel = "FILE",
        description = "Give the density and the credible level of each direction in a table.")
    private @Nullable Path places;

    @Override
    Summary compute(RiemannStein job) {
      if (count < 1 || count > MOST_DRAWS) {
        throw new InvalidInputException(
            "--count must be from 1 to " + MOST_DRAWS + ", not " + count);
      }
      return (places == null
              ? job
              : job.set("places", Json.line(places.toAbsolutePath().toString())))
          .summary(level);
    }

    @Override
    Optional<Groups<Summary>> computeGroups(RiemannStein job) {
      return Optional.of(job.by().summary(level));
    }

    @Override
    Map<Path, BiConsumer<Summary, Path>> outputs() {
      Map<Path, BiConsumer<Summary, Path>> outputs = new LinkedHashMap<>();
      Optional.ofNullable(draws)
          .ifPresent(own -> outputs.put(own, (summary, file) -> summary.writeDraws(file, count)));
      if (map != null && outputs.put(map, Summary::writeMap) != null) {
        throw new InvalidInputException(map + ": is named for two outputs; give each its own file");
      }
      return outputs;
    }
  }

  @Command(
      name = "ksd",
      description = "Measure how far the points, with equal weights, are from the density.")
  static final class KsdCommand extends ComputeCommand<Discrepancy> {
    @Override
    Discrepancy compute(RiemannStein job) {
      return job.ksd();
    }
  }

  @Command(
      name = "thin",
      description =
          "Pick the points that stand best for the density, and print their rows, from 1.")
  static final class ThinCommand extends ComputeCommand<Thinning> {
    @Option(
        names = "--count",
        required = true,
        paramLabel = "N",
        description = "How many to pick. A point may be picked again.")
    private int count;

    @Option(
        names = "--weights",
        paramLabel = "FILE",
        description = "Write a CSV file with each row's share of the picks.")
    private @Nullable Path weights;

    @Override
    Thinning compute(RiemannStein job) {
      return job.thin(count);
    }

    @Override
    Map<Path, BiConsumer<Thinning, Path>> outputs() {
      return weights == null ? Map.of() : Map.of(weights, Thinning::writeWeights);
    }
  }

  @Command(
      name = "test",
      description =
          "Ask whether the points come from the density. A small p-value says that they do not.")
  static final class TestCommand extends ComputeCommand<GoodnessOfFit> {
    @Override
    GoodnessOfFit compute(RiemannStein job) {
      return job.test();
    }
  }

  @Command(
      name = "study",
      description = "Measure how the discrepancy falls with the number of points, for each kernel.")
  static final class StudyCommand extends ComputeCommand<Study> {
    @Override
    Study compute(RiemannStein job) {
      return job.study();
    }
  }

  @Command(
      name = "check",
      description = "Find a job's mistakes, and those of its files, without running it.")
  static final class CheckCommand extends JobCommand {
    @Override
    public void run() {
      CheckedJob checked = job().check();
      out().println(wantsJson() ? checked.toJson() : OutcomeText.of(checked));
      warn(checked.warnings());
    }
  }

  @Command(
      name = "simulate",
      description =
          "Draw a model's parameters from their priors, print them, and write data drawn with"
              + " them.")
  static final class SimulateCommand extends JobCommand {
    @Option(
        names = "--output",
        paramLabel = "FILE.json",
        description =
            "Where to write the data. By default they go to standard output, and the parameters to"
                + " standard error.")
    private Path output = Path.of("-");

    @Override
    public void run() {
      if (output.toString().matches("(?i).*\\.(csv|tsv|gz)")) {
        throw new InvalidInputException(
            output + ": simulate writes plain JSON; end the name with .json");
      }
      Map<String, Object> drawn = job().simulate(output);
      PrintWriter printer = output.toString().equals("-") ? err() : out();
      if (wantsJson()) {
        printer.println(Json.of(ImmutableMap.of("format", Json.FORMAT, "parameters", drawn)));
      } else {
        drawn.forEach((name, value) -> printer.println(name + " = " + Json.line(value)));
      }
    }
  }

  @Command(name = "plugins", description = "List the installed plugins, with their parameters.")
  static final class PluginsCommand extends BaseCommand {
    @Override
    public void run() {
      out().println(wantsJson() ? factory().pluginsAsJson() : factory().pluginsAsText().strip());
    }
  }

  @Command(name = "schema", description = "Print a JSON Schema of job files, for editors.")
  static final class SchemaCommand extends BaseCommand {
    @Option(names = "--result", description = "Print the schema of results instead.")
    private boolean result;

    @Override
    public void run() {
      out().println(result ? factory().resultSchema() : factory().jobSchema());
    }
  }

  /** Serves the Python and R packages, as {@code clients/protocol.md} describes. */
  @Command(name = "serve", hidden = true)
  static final class ServeCommand extends BaseCommand {
    @Override
    public void run() {
      // A client that is killed during a long run cannot close our input in time.
      ProcessHandle.current()
          .parent()
          .ifPresent(client -> client.onExit().thenRun(() -> System.exit(1)));
      new ClientSession(new Channel(System.in, out()), this::factory).serve();
    }
  }
}
