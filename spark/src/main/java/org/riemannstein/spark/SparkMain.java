package org.riemannstein.spark;

import com.google.common.base.Throwables;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.jobs.JobSource;

/** The program for {@code spark-submit}. */
public final class SparkMain {
  /** Spark's names for faults of the input. */
  private static final Set<String> BAD_INPUT =
      Set.of(
          "MALFORMED_CSV_RECORD",
          "PATH_NOT_FOUND",
          "UNABLE_TO_INFER_SCHEMA",
          "FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER");

  private SparkMain() {}

  /**
   * Takes a job file, {@code csv} or {@code parquet}, a folder of draws, and the names of the
   * columns. Prints JSON.
   */
  public static void main(String[] arguments) {
    if (arguments.length < 4 || !Set.of("csv", "parquet").contains(arguments[1])) {
      System.err.println(
          "usage: spark-submit rstein-spark-bundle.jar JOB csv|parquet FOLDER COLUMN...");
      System.exit(2);
    }
    SparkSession spark = SparkSession.builder().appName("rstein").getOrCreate();
    // Spark would log the stack of each task that meets a bad cell.
    if (!spark.sparkContext().getConf().contains("spark.log.level")) {
      spark.sparkContext().setLogLevel("OFF");
    }
    int status = 0;
    try {
      System.out.println(run(spark, List.of(arguments)).toJson());
    } catch (InvalidInputException e) {
      e.mistakes().forEach(mistake -> System.err.println("error: " + mistake));
      status = 2;
    } finally {
      spark.stop();
    }
    if (System.out.checkError()) {
      System.err.println("error: the result could not be written to standard output");
      status = 1;
    }
    if (status != 0) {
      System.exit(status);
    }
  }

  static SparkResult run(SparkSession spark, List<String> arguments) {
    Path job = Path.of(arguments.get(0));
    String folder = arguments.get(2);
    List<String> columns = arguments.subList(3, arguments.size());
    Conventions.checkJob(JobSource.read(job).root());
    Conventions.checkOrder(columns);
    try {
      Dataset<Row> draws =
          arguments.get(1).equals("csv")
              ? DrawFiles.csv(spark, folder, columns)
              : spark.read().parquet(folder);
      return SparkStein.run(job, draws, columns);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      for (Throwable cause : Throwables.getCausalChain(e)) {
        if (cause instanceof InvalidInputException mistake) {
          throw mistake;
        }
        if (cause instanceof SparkThrowable fault
            && BAD_INPUT.contains(String.valueOf(fault.getCondition()))) {
          throw new InvalidInputException(
              folder
                  + " is not a folder of whole tables: "
                  + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
        }
      }
      throw e;
    }
  }
}
