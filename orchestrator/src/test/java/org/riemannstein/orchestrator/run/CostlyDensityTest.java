package org.riemannstein.orchestrator.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.result.Result;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.jobs.Node;
import org.riemannstein.jobs.Yaml;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Discovery;
import org.riemannstein.orchestrator.SmallJobs;
import org.riemannstein.orchestrator.flow.Stages;

/** How a run reaches a costly density. Means on the sphere are Langevin's closed form. */
class CostlyDensityTest {
  private static final Discovery DISCOVERY = new Discovery(SmallJobs.class.getClassLoader());
  private static final Services SERVICES =
      Services.of(
          new Catalog(role -> DISCOVERY.find(role)),
          Runnable::run,
          1,
          ProgressListener.NONE,
          System.getLogger("test"));
  private static final double[] NORTH = {0, 0, 1};
  private static final double[] EAST = {1, 0, 0};
  private static final double[] SOUTH = {0, 0, -1};

  @TempDir Path folder;

  /** Its log density is the last variable, and it fails at the south pole. */
  private static final class Height implements Simulator {
    private final String identity;
    private final List<String> outputs;
    private int starts;
    private int closes;
    private int calls;

    Height(String identity, String... outputs) {
      this.identity = identity;
      this.outputs = List.of(outputs);
    }

    @Override
    public String identity() {
      return identity;
    }

    @Override
    public String formerIdentity() {
      return identity.replace("renamed ", "");
    }

    @Override
    public List<String> outputs() {
      return outputs;
    }

    @Override
    public Connection start() {
      starts++;
      return new Connection() {
        @Override
        public void evaluate(List<double[]> places, ObjIntConsumer<Reply> receiver) {
          for (int i = places.size() - 1; i >= 0; i--) {
            calls++;
            double z = places.get(i)[places.get(i).length - 1];
            receiver.accept(
                z == -1
                    ? Reply.failed("it timed out")
                    : new Reply(
                        z,
                        new double[0],
                        outputs.stream().mapToDouble(name -> 2 * z).toArray(),
                        ""),
                i);
          }
        }

        @Override
        public void close() {
          closes++;
        }
      };
    }
  }

  private static JobSource source(String yaml) {
    return new JobSource(Yaml.parse(yaml, "test"), Optional.empty());
  }

  private static JobSource source(String yaml, Density density) {
    return source(yaml).with(List.of("density"), Node.of(new Node.Given(density), "test"));
  }

  private static Session session(JobSource source) {
    return new Session(SERVICES, source, Set.of());
  }

  private static boolean emulates(JobSource source) {
    try (Session session = session(source)) {
      return oracle(session).isPresent();
    }
  }

  private Path journal() {
    return folder.resolve("calls.journal");
  }

  private Session journalled(String yaml, Density density) {
    return session(source(yaml, density).withJournal(journal()));
  }

  @Test
  void aProgramNeedsItsUsersLeaveWhereverItStands() {
    String program = "{type: program, command: [java]}";
    for (RiemannStein job :
        List.of(
            SmallJobs.of("density", program),
            SmallJobs.of("density", "{type: mixture, components: [" + program + "]}"),
            SmallJobs.simple().set("integrands.z", program))) {
      assertThatThrownBy(job::check).hasMessageContaining("--allow-external");
      assertThatThrownBy(job.set("allow-external", "true")::check)
          .hasMessageContaining("pass --allow-external");
    }
    assertThat(SmallJobs.of("density", program).allowExternal().check().warnings()).isEmpty();
    assertThatThrownBy(
            SmallJobs.of("density", "{type: mixture, components: [" + program + "]}")
                    .allowExternal()
                ::check)
        .hasMessageContaining("must be the whole density");
  }

  @Test
  void aJournalOpensUnderItsModelsFormerIdentity() {
    try (Session session = journalled("{manifold: sphere}", new Height("a"))) {
      oracle(session).orElseThrow().evaluate(List.of(NORTH, EAST));
    }
    try (Session session = journalled("{manifold: sphere}", new Height("renamed a"))) {
      assertThat(oracle(session).orElseThrow().callsLeft()).isEqualTo(298);
    }
  }

  @Test
  void theBudgetDecidesWhatIsEmulated() {
    assertThat(emulates(source("{manifold: sphere}", new Height("a")))).isTrue();
    assertThat(emulates(source("{manifold: sphere, budget: 20001}", new Height("a")))).isFalse();
    String formula = "{manifold: sphere, density: " + SmallJobs.NORTH;
    assertThat(emulates(source(formula + "}"))).isFalse();
    assertThat(emulates(source(formula + ", budget: 19999}"))).isTrue();
    assertThat(emulates(source(formula + ", budget: 20000}"))).isFalse();
    assertThat(emulates(source(formula + ", budget: 200, points: fibonacci}"))).isFalse();
    assertThat(emulates(source("{manifold: sphere, budget: 89999}", point -> 0))).isTrue();
  }

  @Test
  void anOracleStartsLateCountsFailuresAndStops() {
    Height model = new Height("a", "twice");
    try (Session session =
        session(source("{manifold: sphere, integrands: {f: twice + x1}}", model))) {
      EmulationRequest oracle = oracle(session).orElseThrow();
      assertThat(oracle.callsLeft()).isEqualTo(300);
      assertThat(model.starts).isZero();
      List<Evaluation> found = oracle.evaluate(List.of(NORTH, SOUTH, EAST));
      assertThat(found.stream().mapToDouble(Evaluation::logDensity).toArray())
          .containsExactly(1, Double.NaN, 0);
      assertThat(found.get(0).outputs()).containsExactly(2);
      assertThat(oracle.callsLeft()).isEqualTo(297);
      assertThat(session.warnings())
          .singleElement()
          .extracting(Warning::message)
          .asString()
          .contains("1 of 3", "it timed out");
    }
    assertThat(model.closes).isOne();
  }

  @Test
  void aJournalSurvivesATornLineAndRepeatsNoCall() throws IOException {
    try (Session first = journalled("{manifold: sphere, budget: 2}", new Height("a", "twice"))) {
      oracle(first).orElseThrow().evaluate(List.of(NORTH, SOUTH));
      assertThat(Files.readAllLines(journal())).hasSize(5).startsWith("rstein journal 1");
    }
    Files.writeString(journal(), "1.0 0.0 0.0 | 0.1", StandardOpenOption.APPEND);
    Height model = new Height("a", "twice");
    try (Session second = journalled("{manifold: sphere, budget: 5}", model)) {
      EmulationRequest oracle = oracle(second).orElseThrow();
      assertThat(oracle.known()).hasSize(2);
      assertThat(oracle.callsLeft()).isEqualTo(3);
      assertThat(oracle.evaluate(List.of(NORTH, EAST, SOUTH)).get(0).outputs()).containsExactly(2);
      assertThat(model.calls).isOne();
      assertThat(second.warnings()).extracting(Warning::code).containsExactly("failed-calls");
    }
    assertThat(Files.readAllLines(journal()))
        .hasSize(6)
        .last()
        .asString()
        .startsWith("1.0 0.0 0.0 | 0.0 |");
  }

  private void assertRefused(String yaml, Density density, String cause) throws IOException {
    String before = Files.readString(journal());
    try (Session session = journalled(yaml, density)) {
      assertThatThrownBy(() -> oracle(session))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining(cause);
    }
    assertThat(Files.readString(journal())).isEqualTo(before);
  }

  @Test
  void aFileThatIsNotThisRunsJournalIsLeftAlone() throws IOException {
    try (Session first = journalled("{manifold: sphere}", new Height("a"))) {
      oracle(first).orElseThrow().evaluate(List.of(NORTH));
      assertRefused("{manifold: sphere}", new Height("a"), "in use by another run");
    }
    assertRefused("{manifold: sphere}", new Height("b"), "another model");
    assertRefused(
        "{manifold: {type: euclidean, dimension: 3}}", new Height("a"), "another manifold");
    Files.writeString(journal(), "what\never\n", StandardOpenOption.APPEND);
    assertRefused("{manifold: sphere}", new Height("a"), ":5: is not an evaluation");
    Files.writeString(journal(), "my notes");
    assertRefused("{manifold: sphere}", new Height("a"), "is not a journal");
    assertThatThrownBy(() -> SmallJobs.simple().journal(journal()).checkOutput(journal()))
        .hasMessageContaining("is the journal");
  }

  @Test
  void aFormulasJournalIsRefusedOnceItsDataChange() throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), "k\n1\n");
    JobSource job =
        source(
                "{manifold: sphere, density: {type: expression, log: sum(k * x3), data: {file: '"
                    + data
                    + "'}}}")
            .withJournal(journal());
    try (Session first = session(job)) {
      oracle(first).orElseThrow().evaluate(List.of(NORTH));
    }
    Files.writeString(data, "k\n2\n");
    try (Session second = session(job)) {
      assertThatThrownBy(() -> oracle(second)).hasMessageContaining("another model");
    }
  }

  @Test
  void evaluationsInAFileNeedNoDensityAndCostNothing() throws IOException {
    Path runs =
        Files.writeString(
            folder.resolve("runs.csv"), "lp,x1,x2,x3,peak\n1,0,0,1,7\n0,1,0,0,8\n-inf,0,1,0,9\n");
    String job = "{manifold: sphere, evaluations: {file: '" + runs + "', log: lp}, ";
    try (Session session = session(source(job + "budget: 0, integrands: {f: peak}}"))) {
      EmulationRequest oracle = oracle(session).orElseThrow();
      assertThat(oracle.callsLeft()).isZero();
      assertThat(session.job().outputs()).containsExactly("peak");
      assertThat(oracle.known().get(0).logDensity()).isEqualTo(1);
      assertThat(oracle.known().get(1).outputs()).containsExactly(8);
      assertThat(oracle.known().get(2).logDensity()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
    try (Session session = session(source(job + "budget: 10}", new Height("a")))) {
      assertThat(oracle(session).orElseThrow().callsLeft()).isEqualTo(10);
    }
    assertThatThrownBy(() -> session(source(job + "budget: 10}")))
        .hasMessageContaining("set budget: 0");
  }

  @Test
  void aSimulatorWithALargeBudgetIsCalledAtEveryPoint() {
    Height model = new Height("a");
    Result result = SmallJobs.simple().simulator(model).budget(30_000).run();
    assertThat(result.estimate("z").value()).isCloseTo(SmallJobs.langevin(1), within(1e-3));
    assertThat(result.densityEvaluations()).isEqualTo(model.calls);
    assertThat(List.of(model.starts, model.closes)).containsOnly(1);
    assertThat(result.density()).isEmpty();
  }

  @Test
  void aRunThatFailsStillStopsItsSimulator() {
    Height model = new Height("a");
    assertThatThrownBy(
            SmallJobs.simple().simulator(model).budget(30_000).integrand("z", "log(x3)")::run)
        .hasMessageContaining("must be finite");
    assertThat(model.closes).isOne();
  }

  @Test
  void whatCannotWorkWithoutAnEmulatorIsRefusedAtOnce() {
    RiemannStein wide = SmallJobs.of("manifold", "{type: euclidean, dimension: 21}");
    assertThatThrownBy(wide.simulator(new Height("a"))::check)
        .hasMessageContaining("state a 'budget'");
    assertThatThrownBy(wide.simulator(new Height("a", "twice"))::check)
        .hasMessageContaining("'outputs' need an emulator");
  }

  private static double[] heights(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(row -> row[2]).toArray();
  }

  @Test
  void javaFunctionsTakeBatches() {
    List<Integer> densityBatches = new ArrayList<>();
    List<Integer> integrandBatches = new ArrayList<>();
    Result result =
        SmallJobs.simple()
            .batchDensity(
                rows -> {
                  densityBatches.add(rows.length);
                  return heights(rows);
                },
                rows -> Arrays.stream(rows).map(row -> NORTH).toArray(double[][]::new))
            .batchIntegrand(
                "z",
                rows -> {
                  integrandBatches.add(rows.length);
                  return heights(rows);
                })
            .run();
    assertThat(result.estimate("z").value()).isCloseTo(SmallJobs.langevin(1), within(1e-3));
    assertThat(densityBatches.get(0)).isGreaterThan(50);
    assertThat(integrandBatches).containsExactly(100);
    assertThat(result.density().orElseThrow().logDensity(NORTH)).isEqualTo(1);
  }

  @Test
  void aParallelDensityIsCalledFromItsWorkers() {
    Set<String> threads = ConcurrentHashMap.newKeySet();
    Result result =
        SmallJobs.simple()
            .parallelDensity(
                x -> {
                  threads.add(Thread.currentThread().getName());
                  return x[2];
                },
                x -> NORTH,
                3)
            .run();
    assertThat(result.estimate("z").value()).isCloseTo(SmallJobs.langevin(1), within(1e-3));
    assertThat(threads).filteredOn(name -> name.startsWith("rstein-density")).hasSize(3);
  }

  @Test
  void periodicityIsProbedInOneBatchUnlessTheBudgetIsSmall() {
    AtomicInteger batches = new AtomicInteger();
    RiemannStein job =
        SmallJobs.of("manifold", "torus")
            .batchDensity(
                rows -> {
                  batches.incrementAndGet();
                  return Arrays.stream(rows).mapToDouble(row -> row[1]).toArray();
                });
    job.budget(100).check();
    assertThat(batches).hasValue(0);
    assertThatThrownBy(job::check).hasMessageContaining("not periodic in theta2");
    assertThat(batches).hasValue(1);
  }

  private static Optional<EmulationRequest> oracle(Session session) {
    return session.emulation(
        session.density().map(density -> Stages.standard().model().open(session, density)));
  }
}
