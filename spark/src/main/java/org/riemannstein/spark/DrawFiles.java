package org.riemannstein.spark;

import com.google.common.collect.Iterables;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.riemannstein.api.InvalidInputException;

/** Opens a folder of draws, unless Spark would read it differently from the command. */
final class DrawFiles {
  private DrawFiles() {}

  static Dataset<Row> csv(SparkSession spark, String folder, List<String> columns) {
    Dataset<Row> lines = spark.read().text(folder);
    List<String> header =
        sharedHeader(lines.inputFiles(), spark.sparkContext().hadoopConfiguration());
    if (header.isEmpty()) {
      throw new InvalidInputException(folder + " has no rows; check the folder");
    }
    refuseHashLabels(lines, folder, header, columns);
    // With pruning, Spark does not notice a row that has too many or too few cells.
    spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
    return spark
        .read()
        .option("header", true)
        .option("comment", "#")
        .option("mode", "FAILFAST")
        .csv(folder);
  }

  /** Spark takes the names from one file, and matches the others by position. */
  private static List<String> sharedHeader(String[] files, Configuration hadoop) {
    CompressionCodecFactory codecs = new CompressionCodecFactory(hadoop);
    List<String> header = List.of();
    String first = "";
    for (String file : new TreeSet<>(List.of(files))) {
      List<String> names = names(file, hadoop, codecs);
      if (header.isEmpty()) {
        header = names;
        first = file;
      } else if (!names.isEmpty() && !names.equals(header)) {
        throw CsvHead.refusal(
            file, "differs from " + first + " in the names or the order of its columns");
      }
    }
    return header;
  }

  private static List<String> names(
      String file, Configuration hadoop, CompressionCodecFactory codecs) {
    Path path = new Path(URI.create(file));
    CompressionCodec codec = codecs.getCodec(path);
    try (InputStream bytes = path.getFileSystem(hadoop).open(path);
        BufferedReader text =
            new BufferedReader(
                new InputStreamReader(
                    codec == null ? bytes : codec.createInputStream(bytes),
                    StandardCharsets.UTF_8))) {
      return CsvHead.names(file, text);
    } catch (IOException e) {
      throw new InvalidInputException(file + " cannot be read: " + e.getMessage());
    }
  }

  /** Spark drops a row whose label starts with #. The search costs a pass, if labels may exist. */
  private static void refuseHashLabels(
      Dataset<Row> lines, String folder, List<String> header, List<String> columns) {
    String first = header.get(0);
    if (first.equals("lp__") || columns.stream().anyMatch(first::equalsIgnoreCase)) {
      return;
    }
    int used = Iterables.indexOf(header, columns.get(0)::equalsIgnoreCase);
    Column line = functions.col("value");
    Column cells = functions.split(line, ",");
    Column isNumber = functions.get(cells, functions.lit(used)).try_cast("double").isNotNull();
    Column isFull = functions.size(cells).geq(header.size());
    List<Row> found = lines.filter(line.startsWith("#").and(isFull).and(isNumber)).takeAsList(1);
    if (!found.isEmpty()) {
      throw CsvHead.refusal(
          folder,
          "has the row '" + found.get(0).getString(0) + "', which Spark takes for a comment");
    }
  }
}
