package org.riemannstein.spark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Discovery;
import org.riemannstein.orchestrator.command.PartitionedRun;
import org.riemannstein.orchestrator.run.Services;
import org.riemannstein.stein.lowrank.Moments;
import org.riemannstein.tables.NearestWord;

/** Runs a job's integrands over a DataFrame of draws. The job's own {@code points} are ignored. */
public final class SparkStein {
  private SparkStein() {}

  /**
   * Reads the draws three times: to count them, for a pilot sample, and for the sums. Cache a frame
   * that is costly to make.
   *
   * @param jobFile a job on the driver; any data file that it names must be at the same path on the
   *     executors
   * @param draws the rows, with a chain's states in order within each partition
   * @param columns the manifold's coordinates, and after them the scores if the job has no density
   */
  public static SparkResult run(Path jobFile, Dataset<Row> draws, List<String> columns) {
    JavaRDD<double[]> rows = rows(draws, columns);
    long count = rows.count();
    if (count == 0) {
      throw new InvalidInputException("the draws have no rows; check the folder and any filter");
    }
    double[][] pilot =
        rows.sample(false, Math.min(1, PartitionedRun.PILOT_ROWS / (double) count), 1)
            .collect()
            .toArray(double[][]::new);
    Services services = services();
    PartitionedRun plan = PartitionedRun.plan(services, JobSource.read(jobFile), pilot, count);
    Broadcast<PartitionedRun> shared =
        JavaSparkContext.fromSparkContext(rows.context()).broadcast(plan);
    try {
      Map<Integer, Moments> folds =
          rows.mapPartitionsWithIndex(
                  (index, own) ->
                      List.of(shared.value().moments(services(), index, own)).iterator(),
                  false)
              .treeReduce(SparkStein::merge);
      return new SparkResult(plan, plan.finish(services, folds), count);
    } finally {
      shared.destroy();
    }
  }

  private static JavaRDD<double[]> rows(Dataset<Row> draws, List<String> columns) {
    for (String name : columns) {
      if (Arrays.stream(draws.columns()).noneMatch(name::equalsIgnoreCase)) {
        throw new InvalidInputException(
            String.format(
                "the draws have no column '%s'; %s",
                name, NearestWord.hint(name, List.of(draws.columns()))));
      }
    }
    String[] names = columns.toArray(String[]::new);
    return draws
        .select(columns.stream().map(SparkStein::number).toArray(Column[]::new))
        .javaRDD()
        .map(
            row -> {
              double[] values = new double[names.length];
              for (int k = 0; k < values.length; k++) {
                if (row.isNullAt(k) || !Double.isFinite(row.getDouble(k))) {
                  String file = InputFileBlockHolder.getInputFilePath().toString();
                  throw new InvalidInputException(
                      String.format(
                          "a row of %s has no number in the column '%s'; drop such rows first",
                          file.isEmpty() ? "the draws" : file, names[k]));
                }
                values[k] = row.getDouble(k);
              }
              return values;
            });
  }

  private static Column number(String name) {
    return functions.col("`" + name.replace("`", "``") + "`").try_cast("double");
  }

  private static Map<Integer, Moments> merge(
      Map<Integer, Moments> first, Map<Integer, Moments> second) {
    Map<Integer, Moments> sum = new HashMap<>(first);
    second.forEach((fold, moments) -> sum.merge(fold, moments, (a, b) -> a.plus(1, b)));
    return sum;
  }

  /** Spark gives each task one core, and puts the jars of plugins on the context class loader. */
  private static Services services() {
    Discovery discovery = new Discovery(Thread.currentThread().getContextClassLoader());
    return Services.of(
        new Catalog(role -> discovery.find(role)),
        Runnable::run,
        1,
        ProgressListener.NONE,
        System.getLogger("org.riemannstein"));
  }
}
