package org.riemannstein.jobs;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.Spec;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.core.diagnosis.Invariance;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.selection.FitSettings;
import org.riemannstein.core.space.Consistency;
import org.riemannstein.core.space.NamedAxes;
import org.riemannstein.expressions.Functions;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Role;
import org.riemannstein.tables.Spool;

/** Checks a whole job, and reports all of its mistakes together. */
public final class JobReader {

  /** Where a tolerance starts: enough for a margin in a few dimensions. */
  private static final int FIRST_COUNT = 250;

  /**
   * Among the required keys, says that supplied draws will do with neither a density nor scores.
   */
  public static final String DRAWS_ALONE = "";

  private static final long DEFAULT_SEED = 1;
  private static final String ADD_KEY = "add it, as the manual's job reference shows";
  private static final String ADD_MANIFOLD = "add one, such as manifold: sphere, or state a model";

  private final Catalog catalog;
  private final Node root;
  private final Findings findings = new Findings();
  private final Binder binder;
  private final Map<String, Object> written = new LinkedHashMap<>();
  private Set<String> misspelt = Set.of();
  private Optional<StatedModel> model = Optional.empty();

  private JobReader(Catalog catalog, JobSource source) {
    this.catalog = catalog;
    root = source.root();
    binder = new Binder(catalog, source.folder(), source.spool(), findings, source.access());
    source.file().ifPresent(findings.inputs()::add);
  }

  /** Reads a job, in which the {@code required} keys must be present. */
  public static Job read(Catalog catalog, JobSource source, Set<String> required) {
    return new JobReader(catalog, source).read(required);
  }

  /** Reads a job's manifold alone. */
  public static Manifold manifold(Catalog catalog, JobSource source) {
    JobReader reader = new JobReader(catalog, source);
    if (source.root().get(StatedModel.KEY).isPresent()) {
      return reader.read(Set.of(DRAWS_ALONE)).manifold();
    }
    reader.require("manifold", ADD_MANIFOLD);
    Optional<Chosen<Manifold>> manifold =
        reader.bind(Role.MANIFOLD, source.root().get("manifold"), null);
    reader.findings.throwIfAny();
    return manifold.orElseThrow().product();
  }

  /** Creates what a spec describes, for a choice that the framework makes. */
  public static <T> Chosen<T> create(
      Catalog catalog, Role<?, T> role, Spec spec, Manifold manifold) {
    Findings findings = new Findings();
    Optional<Chosen<T>> chosen =
        new Binder(catalog, Path.of(""), Spool.refusing(), findings, Access.NONE)
            .bind(role, Node.of(spec.toMap(), "the automatic choice"), role.key(), manifold);
    findings.throwIfAny();
    return chosen.orElseThrow();
  }

  /** Checks the keys, and returns the manifold unless it is at fault. */
  private @Nullable Manifold keysAndManifold(Set<String> required) {
    misspelt =
        findings.checkKeys(
            root.entries()
                .orElseThrow(
                    () ->
                        Findings.mistake(
                            root,
                            "the job",
                            "must be a map with a manifold, a density and integrands, not "
                                + root.shown())),
            "the job",
            JobKeys.ALL);
    root.get(JobGroups.BY.name())
        .ifPresent(
            by ->
                findings.add(
                    by,
                    "by",
                    "splits only run and summary, which follow by() in Java, and they then write no"
                        + " files; choose one group with 'where'"));
    model = StatedModel.read(root, binder, written);
    if (root.get(StatedModel.KEY).isPresent()) {
      required.stream()
          .filter(key -> !key.equals(DRAWS_ALONE) && !key.equals("integrands"))
          .forEach(key -> require(key, ADD_KEY));
      return model.map(own -> own.compiled().manifold()).orElse(null);
    }
    Optional<Manifold> ofColumns =
        root.get("manifold").isEmpty()
            ? binder
                .variables(
                    pointsNode(), required.contains(DRAWS_ALONE) && root.get("density").isEmpty())
                .map(NamedAxes::new)
            : Optional.empty();
    if (ofColumns.isEmpty()) {
      require("manifold", ADD_MANIFOLD);
    }
    required.stream().filter(key -> !key.equals(DRAWS_ALONE)).forEach(key -> require(key, ADD_KEY));
    return bind(Role.MANIFOLD, root.get("manifold"), null)
        .map(Chosen::product)
        .filter(this::isConsistent)
        .or(() -> ofColumns)
        .orElse(null);
  }

  private Job read(Set<String> required) {
    Manifold manifold = keysAndManifold(required);
    Optional<Density> density = density(manifold);
    Optional<Chosen<Sampler>> points = bind(Role.POINTS, Optional.of(pointsNode()), manifold);
    boolean needsScores = !required.contains(DRAWS_ALONE) && root.get("integrands").isPresent();
    points.ifPresent(
        chosen -> checkPairing(chosen, density, requireNonNull(manifold), needsScores));
    MethodReader methods = new MethodReader(catalog, binder, findings, manifold);
    FitSettings method = methods.read(root, "", written);
    Map<String, Choice> choices =
        root.get("choices").map(node -> methods.readChoices(node, written)).orElse(Map.of());
    MethodChoice choice = methodChoice(manifold);
    Optional<EvaluationsReader> table =
        root.get(EvaluationsReader.KEY)
            .flatMap(
                node ->
                    manifold == null
                        ? Optional.empty()
                        : EvaluationsReader.open(node, binder, findings, manifold, written));
    List<String> declared =
        density.flatMap(own -> own.as(Simulator.class)).map(Simulator::outputs).orElse(List.of());
    List<String> offered =
        root.get("density").isPresent()
            ? declared
            : table.map(EvaluationsReader::columnNames).orElse(List.of());
    Map<String, Integrand> stated =
        integrands(
            manifold,
            points.map(Chosen::product),
            offered,
            density.isPresent() || table.isPresent());

    Map<String, Integrand> integrands =
        model
            .map(own -> own.integrands(stated, required.contains("integrands"), findings))
            .orElse(stated);
    List<String> outputs = density.isPresent() ? declared : namedIn(integrands, offered);
    List<Evaluation> evaluations =
        table
            .flatMap(
                own ->
                    findings.attempt(
                        () -> own.load(outputs, choice.maxEmulatedDimension(), findings)))
            .orElse(List.of());
    long seed =
        root.get("seed").flatMap(node -> findings.attempt(() -> seed(node))).orElse(DEFAULT_SEED);
    written.put("seed", seed);
    Optional<StudyPlan> study = study(methods, method);
    Goal goal = goal(points.map(Chosen::spec));
    if (table.isPresent() && model.isEmpty() && goal.budget().orElse(0) > 0) {
      require("density", "add one, or set budget: 0 to use the evaluations alone");
    }
    Map<String, Double> periods =
        manifold == null ? Map.of() : periods(manifold, integrands.keySet());
    Presentation presentation =
        manifold == null ? null : Presentation.read(root, binder, manifold, model, written);
    findings.throwIfAny();
    return new Job(
        requireNonNull(manifold),
        density,
        points.orElseThrow().product(),
        goal,
        method,
        choice,
        choices,
        required.contains("integrands") ? PeriodicNames.withWaves(integrands, periods) : integrands,
        periods,
        seed,
        study,
        evaluations,
        outputs,
        model,
        requireNonNull(presentation),
        new JobRecord(written, List.copyOf(findings.inputs()), List.copyOf(findings.warnings())));
  }

  private Optional<StudyPlan> study(MethodReader methods, FitSettings method) {
    Node integrands = root.get("integrands").orElse(Node.of(Map.of(), root.place()));
    return root.get(StudyPlan.KEY.name())
        .flatMap(node -> StudyPlan.read(node, methods, method, integrands, written));
  }

  private Map<String, Double> periods(Manifold manifold, Set<String> integrands) {
    return PeriodicNames.read(
        root,
        Sets.union(integrands, ImmutableSet.copyOf(manifold.coordinates().names())),
        findings,
        written);
  }

  private Optional<Density> density(@Nullable Manifold manifold) {
    Optional<Density> stated =
        bind(Role.DENSITY, root.get("density"), manifold).map(Chosen::product);
    Optional<Density> density = model.map(own -> own.times(stated)).or(() -> stated);
    setting(JobKeys.RECHECK);
    setting(JobKeys.RETRY);
    density.ifPresent(bound -> checkSymmetry(bound, manifold));
    return density;
  }

  private Map<String, Integrand> integrands(
      @Nullable Manifold manifold,
      Optional<Sampler> sampler,
      List<String> outputs,
      boolean hasTarget) {
    // If the source of some names is at fault, they are unknown and any name might be one.
    boolean pointsKnown =
        sampler.isPresent() || root.get("points").flatMap(node -> node.get("file")).isEmpty();
    boolean outputsKnown =
        hasTarget
            || (root.get("density").flatMap(node -> node.get("outputs")).isEmpty()
                && root.get(EvaluationsReader.KEY).isEmpty());
    List<String> columns =
        Stream.concat(
                sampler
                    .flatMap(own -> own.as(SuppliedPoints.class))
                    .map(SuppliedPoints::columnNames)
                    .orElse(List.of())
                    .stream(),
                outputs.stream())
            .distinct()
            .toList();
    IntegrandReader reader =
        new IntegrandReader(
            new Functions(catalog.installed(FunctionPlugin.class)),
            binder,
            findings,
            pointsKnown && outputsKnown ? manifold : null,
            columns,
            written);
    return root.get("integrands").map(reader::read).orElse(Map.of());
  }

  private MethodChoice methodChoice(@Nullable Manifold manifold) {
    MethodChoice choice =
        MethodChoice.of(
            catalog,
            setting(MethodChoice.methodKey(catalog)).map(Object::toString),
            setting(MethodChoice.emulatorKey(catalog)).map(Object::toString));
    choice
        .stated()
        .filter(plugin -> manifold != null && !plugin.supports(manifold))
        .ifPresent(
            plugin ->
                findings.add(
                    root.get("method").orElse(root),
                    "method",
                    "'"
                        + plugin.name()
                        + "' does not work on "
                        + manifold
                        + "; leave it to auto. "
                        + plugin.summary()));
    return choice;
  }

  private static List<String> namedIn(Map<String, Integrand> integrands, List<String> columns) {
    return columns.stream()
        .filter(name -> integrands.values().stream().anyMatch(own -> own.columns().contains(name)))
        .distinct()
        .toList();
  }

  /** A costly density is checked at its modes, once they are found. */
  private void checkSymmetry(Density density, @Nullable Manifold manifold) {
    if (manifold != null && density.has(CheapDensity.class)) {
      new Invariance(manifold, density)
          .fault()
          .ifPresent(cause -> findings.add(root.get("density").orElse(root), "density", cause));
    }
  }

  private boolean isConsistent(Manifold manifold) {
    Optional<String> fault = Consistency.fault(manifold);
    fault.ifPresent(cause -> findings.add(root.get("manifold").orElse(root), "manifold", cause));
    return fault.isEmpty();
  }

  /** With a tolerance and no stated count, it starts small, since the integrand may be costly. */
  private Goal goal(Optional<Spec> points) {
    OptionalDouble tolerance =
        setting(JobKeys.TOLERANCE).stream().mapToDouble(value -> (Double) value).findFirst();
    int limit = (Integer) setting(JobKeys.LIMIT).or(JobKeys.LIMIT::defaultValue).orElseThrow();
    int count =
        points.map(spec -> spec.toMap().get(SamplerPlugin.COUNT.name())).orElse(0)
                instanceof Integer given
            ? given
            : 0;
    boolean stated =
        root.get("points").flatMap(node -> node.get(SamplerPlugin.COUNT.name())).isPresent();
    if (tolerance.isPresent()) {
      written.put(JobKeys.LIMIT.name(), limit);
    }
    return new Goal(
        tolerance.isPresent() && !stated ? Ints.min(count, FIRST_COUNT, limit) : count,
        tolerance,
        limit,
        setting(JobKeys.BUDGET).stream().mapToLong(value -> (Integer) value).findFirst(),
        setting(JobKeys.SECONDS).stream().mapToDouble(value -> (Double) value).findFirst(),
        Binder.typeOf(pointsNode()).equals(Optional.of(Binder.AUTO.type())));
  }

  private Optional<Object> setting(Parameter<?> parameter) {
    Optional<Value> value =
        root.get(parameter.name())
            .flatMap(node -> binder.value(parameter, node, parameter.name(), null));
    value.ifPresent(found -> written.put(parameter.name(), found.written()));
    return value.map(Value::typed);
  }

  /** Points are automatic unless they have a type, so that a count alone is enough. */
  private Node pointsNode() {
    Node node = root.get("points").orElse(Node.of(Map.of(), root.place()));
    boolean untyped =
        node.entries()
            .filter(keys -> Set.of(SamplerPlugin.COUNT.name()).containsAll(keys.keySet()))
            .isPresent();
    return untyped ? node.with(List.of("type"), Node.of(Binder.AUTO.type(), node.place())) : node;
  }

  private void require(String key, String cure) {
    if (root.get(key).isEmpty() && !misspelt.contains(key)) {
      findings.add(root, "the job", "has no '" + key + "'; " + cure);
    }
  }

  private <T> Optional<Chosen<T>> bind(
      Role<?, T> role, Optional<Node> node, @Nullable Manifold manifold) {
    Optional<Chosen<T>> chosen =
        node.flatMap(present -> binder.bind(role, present, role.key(), manifold));
    chosen.ifPresent(found -> written.put(role.key(), found.spec().toMap()));
    return chosen;
  }

  private void checkPairing(
      Chosen<Sampler> points, Optional<Density> density, Manifold manifold, boolean needsScores) {
    if (root.get("density").isEmpty()
        && root.get(EvaluationsReader.KEY).isEmpty()
        && model.isEmpty()
        && (needsScores || !points.product().has(SuppliedPoints.class))
        && !ScoreProbe.bringsScores(points.product())) {
      require("density", "add one, or give points that bring their scores");
    }
    Map<String, SamplerPlugin> samplers = catalog.of(Role.POINTS);
    SamplerPlugin plugin = samplers.get(points.spec().type());
    if (plugin != null && density.isPresent() && !plugin.supportsDensity(density.get())) {
      List<String> others =
          samplers.values().stream()
              .filter(other -> other.supports(manifold) && other.supportsDensity(density.get()))
              .map(Plugin::name)
              .toList();
      findings.add(
          root.get("points").orElse(root),
          "points",
          "'"
              + plugin.name()
              + "' cannot serve this density on "
              + manifold
              + "; choose from "
              + String.join(", ", others));
    }
  }

  private static long seed(Node node) {
    try {
      return new BigDecimal(node.text().filter(text -> text.length() < 40).orElse(""))
          .longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw Findings.mistake(
          node, "seed", "must be a whole number of at most 18 digits, not " + node.shown());
    }
  }
}
