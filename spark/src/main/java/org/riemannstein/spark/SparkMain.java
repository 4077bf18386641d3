package org.riemannstein.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.riemannstein.api.InvalidInputException;

/** The program for {@code spark-submit}. */
public final class SparkMain {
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
    int status = 0;
    try {
      List<String> columns = List.of(arguments).subList(3, arguments.length);
      System.out.println(
          SparkStein.run(
                  Path.of(arguments[0]),
                  spark
                      .read()
                      .format(arguments[1])
                      .option("header", true)
                      .option("comment", "#")
                      .load(arguments[2]),
                  columns)
              .toJson());
    } catch (InvalidInputException e) {
      e.mistakes().forEach(mistake -> System.err.println("error: " + mistake));
      status = 2;
    } finally {
      spark.stop();
    }
    if (status != 0) {
      System.exit(status);
    }
  }
}
