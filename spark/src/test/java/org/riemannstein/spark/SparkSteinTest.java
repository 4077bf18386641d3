package org.riemannstein.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;

/** Runs on two executors, each in a JVM of its own on this machine. */
class SparkSteinTest {
  private static final double TRUTH = 1 / Math.tanh(10) - 0.1;

  private static final List<String> COLUMNS = List.of("x1", "x2", "x3");

  @TempDir static Path folder;
  private static SparkSession spark;
  private static Dataset<Row> draws;
  private static Estimate alone;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local-cluster[2,1,1024]")
            .appName("test")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .getOrCreate();
    Result result =
        RiemannStein.load(job()).set("points", "{type: metropolis, count: 40000}").run();
    alone = result.estimate("z");
    List<Row> rows =
        IntStream.range(0, 40_000)
            .mapToObj(i -> RowFactory.create(Doubles.asList(result.points().point(i)).toArray()))
            .toList();
    // One file, since several are read in an order that changes from run to run.
    spark
        .createDataFrame(rows, StructType.fromDDL("x1 double, x2 double, x3 double"))
        .coalesce(1)
        .write()
        .parquet(folder.resolve("draws").toString());
    draws = spark.read().parquet(folder.resolve("draws").toString());
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  /** The truth is coth κ − 1/κ. */
  private static void assertAgrees(SparkResult result) {
    assertThat(result.count()).isEqualTo(40_000);
    assertThat(result.margin("z")).isLessThan(1e-4);
    assertThat(result.value("z"))
        .isCloseTo(TRUTH, within(result.margin("z")))
        .isCloseTo(alone.value(), within(Math.max(alone.margin(), result.margin("z"))));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void matchesOneMachineForAnyPartitioning(int partitions) {
    assertAgrees(SparkStein.run(job(), draws.repartition(partitions), COLUMNS));
  }

  @Test
  void matchesAfterEveryStageHasHadATaskFailPartWay() {
    String marks = folder.toString();
    long driver = ProcessHandle.current().pid();
    FilterFunction<Row> flaky =
        row -> {
          TaskContext task = TaskContext.get();
          if (task.attemptNumber() == 0
              && task.partitionId() == 0
              && row.getDouble(2) < 0.4
              && ProcessHandle.current().pid() != driver) {
            Files.writeString(Path.of(marks, "failed-" + task.stageId()), "");
            throw new IllegalStateException("a planned failure");
          }
          return true;
        };
    assertAgrees(SparkStein.run(job(), draws.filter(flaky), COLUMNS));
    assertThat(folder.toFile().list((parent, name) -> name.startsWith("failed-")))
        .hasSizeGreaterThanOrEqualTo(3);
  }

  @Test
  void namesTheNearestColumn() {
    assertThatThrownBy(() -> SparkStein.run(job(), draws, List.of("x1", "x2", "xx3")))
        .hasMessageContaining("did you mean 'x3'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x3,x2,x1|1,0,0; the order of its columns
          '# save_warmup = true|id,x1,x2,x3|a,0,0,1'; warm-up
          '# method = optimize|id,x1,x2,x3|a,0,0,1'; optimiser
          lp__,log_p__,log_g__,x1|0,0,0,1; variational
          lp__,x1,p_x1,g_x1|0,0,0,1; minus the score
          id,x1,x2,x3|#7,0,0,1; takes for a comment
          id,x1,x2,x3|a,0,oops,1; b.csv has no number in the column 'x2'
          id,x1,x2,x3|a,0,0,1,5; a,0,0,1,5
          """)
  void refusesFilesThatItWouldMisread(String second, String message, @TempDir Path files)
      throws IOException {
    Files.writeString(files.resolve("a.csv"), "id,x1,x2,x3\na,0,0,1\n");
    Files.writeString(files.resolve("b.csv"), second.replace('|', '\n'));
    assertThatThrownBy(() -> runOnCsv(job(), files, "x1", "x2", "x3"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void readsCompressedCsvFiles() {
    Path files = folder.resolve("with space");
    draws.write().option("header", true).option("compression", "gzip").csv(files.toString());
    assertAgrees(runOnCsv(job(), files, "x1", "x2", "x3"));
  }

  @Test
  void refusesConventionsThatItWouldNotApply() throws IOException {
    assertThatThrownBy(() -> runOnCsv(job(), folder, "R.1.1", "R.2.1", "R.1.2", "R.2.2"))
        .hasMessageContaining("row by row");
    Path job = Files.writeString(folder.resolve("job.yaml"), "points: {file: a.csv, as: degrees}");
    assertThatThrownBy(() -> runOnCsv(job, folder, "phi")).hasMessageContaining("'as'");
  }

  private static SparkResult runOnCsv(Path job, Path files, String... columns) {
    List<String> arguments = new ArrayList<>(List.of(job.toString(), "csv", files.toString()));
    arguments.addAll(List.of(columns));
    return SparkMain.run(spark, arguments);
  }

  /** Not a constant, since executors load this class too and have no such property. */
  private static Path job() {
    return Path.of(System.getProperty("project.root"), "examples/spark/job.yaml");
  }
}
