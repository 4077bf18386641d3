package org.riemannstein.jobs;

import com.google.common.math.DoubleMath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.selection.FitSettings;
import org.riemannstein.jobs.plugin.Role;
import org.riemannstein.tables.NearestWord;

/**
 * What {@code study} runs.
 *
 * @param counts the numbers of points, rising
 * @param kernels the kernels to compare
 * @param repeats how many point sets to make of each size
 * @param truths the known means of some integrands
 */
public record StudyPlan(
    List<Integer> counts, List<Chosen<Kernel>> kernels, int repeats, Map<String, Double> truths) {
  private static final Parameter<double[]> COUNTS =
      Parameter.numbers("counts", "The numbers of points.")
          .atLeast(1)
          .atMost(SamplerPlugin.COUNT.maximum())
          .withDefault(List.of(50, 100, 200, 400, 800, 1600));
  private static final Parameter<List<Kernel>> KERNELS =
      Parameter.plugins("kernels", "The kernels; by default the job's.", Kernel.class).optional();
  private static final Parameter<Integer> REPEATS =
      Parameter.integer("repeats", "How many point sets to make of each size.")
          .atLeast(1)
          .atMost(10_000)
          .withDefault(1);
  private static final Parameter<Map<String, List<String>>> TRUTH =
      Parameter.filter("truth", "The known mean of each integrand whose error is wanted.")
          .optional();

  /** The job's key. */
  static final Parameter<Arguments> KEY =
      Parameter.group("study", "What the study command measures.", COUNTS, KERNELS, REPEATS, TRUTH)
          .optional();

  /** Reads the key, and records its mistakes in the reader's findings. */
  static Optional<StudyPlan> read(
      Node node,
      MethodReader reader,
      FitSettings method,
      Node integrands,
      Map<String, Object> written) {
    Optional<BoundArguments> arguments =
        reader.binder().arguments(KEY.members(), node, KEY.name(), reader.manifold());
    if (arguments.isEmpty() || reader.manifold() == null) {
      return Optional.empty();
    }
    BoundArguments given = arguments.get();
    written.put(KEY.name(), given.written());
    return reader
        .findings()
        .attempt(
            () ->
                new StudyPlan(
                    counts(given),
                    kernels(given, reader, method),
                    given.get(REPEATS),
                    truths(node, integrands)));
  }

  private static List<Integer> counts(Arguments arguments) {
    double[] counts = Arrays.stream(arguments.get(COUNTS)).sorted().distinct().toArray();
    if (counts.length < 2 || !Arrays.stream(counts).allMatch(DoubleMath::isMathematicalInteger)) {
      throw arguments.mistake(
          COUNTS, "must be at least two different whole numbers, to give a slope");
    }
    return Arrays.stream(counts).mapToObj(count -> (int) count).toList();
  }

  private static List<Chosen<Kernel>> kernels(
      BoundArguments given, MethodReader reader, FitSettings method) {
    List<Chosen<Kernel>> kernels = new ArrayList<>();
    for (Node item : given.owner().get(KERNELS.name()).map(Node::oneOrMany).orElse(List.of())) {
      Chosen<Kernel> kernel =
          reader.binder().bind(Role.KERNEL, item, "study.kernels", reader.manifold()).orElseThrow();
      reader.check(kernel, method.estimator(), item, "study.kernels." + kernels.size());
      kernels.add(kernel);
    }
    if (kernels.isEmpty() && method.kernel().isEmpty()) {
      throw given.mistake(
          KERNELS,
          "is needed, since a rate belongs to a fixed kernel; list some, such as [matern]");
    }
    return kernels.isEmpty() ? List.of(method.kernel().orElseThrow()) : kernels;
  }

  private static Map<String, Double> truths(Node node, Node integrands) {
    Map<String, Double> truths = new LinkedHashMap<>();
    Set<String> names = integrands.entries().orElse(Map.of()).keySet();
    Map<String, Node> stated = node.get(TRUTH.name()).flatMap(Node::entries).orElse(Map.of());
    for (Map.Entry<String, Node> truth : stated.entrySet()) {
      String name = truth.getKey();
      if (!names.contains(name)) {
        String cure = names.isEmpty() ? "add it" : NearestWord.hint(name, names);
        throw Findings.mistake(
            truth.getValue(),
            "study.truth",
            "names '" + name + "', which is no integrand; " + cure);
      }
      ValueReader reader =
          new ValueReader(Parameter.number(name, ""), "study.truth." + name, Path.of(""));
      truths.put(name, (Double) reader.read(truth.getValue()).typed());
    }
    return truths;
  }
}
