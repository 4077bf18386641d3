package org.riemannstein.output;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.PointRows;

/**
 * The weights file: for each input row its number, its coordinates and a weight for each integrand.
 */
public final class WeightsCsv {
  private WeightsCsv() {}

  /** Writes the file. A row that gave no point has no coordinates and a weight of 0. */
  public static void write(
      Manifold manifold, PointRows rows, Map<String, double[]> weights, Writer writer)
      throws IOException {
    Coordinates coordinates = manifold.coordinates();
    int width = coordinates.names().size();

    CSVPrinter printer = printer(writer);
    printer.print("row");
    printNames(coordinates.names(), printer);
    for (String name : weights.keySet()) {
      // The prefix also keeps a spreadsheet from running a name that begins with =, +, - or @.
      printer.print("weight_" + name);
    }
    printer.println();
    int[] rowOfPoint = rows.rowOfPoint();
    for (int row = 0, point = 0; row < rows.inputRows(); row++) {
      RunInterruptedException.throwIfInterrupted();
      boolean kept = point < rowOfPoint.length && rowOfPoint[point] == row;
      double[] place = kept ? coordinates.fromPoint(rows.points().point(point)) : new double[0];
      printer.print(row + 1);
      for (int k = 0; k < width; k++) {
        printer.print(kept ? place[k] : "");
      }
      for (double[] column : weights.values()) {
        printer.print(kept ? column[point] : 0.0);
      }
      printer.println();
      point += kept ? 1 : 0;
    }
  }

  /** Writes equally weighted draws, under their columns' names. */
  public static void writeDraws(List<String> names, double[][] draws, Writer writer)
      throws IOException {
    CSVPrinter printer = printer(writer);
    printNames(names, printer);
    printer.println();
    for (double[] draw : draws) {
      RunInterruptedException.throwIfInterrupted();
      printer.printRecord(Doubles.asList(draw));
    }
  }

  private static CSVPrinter printer(Writer writer) throws IOException {
    return new CSVPrinter(writer, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
  }

  private static void printNames(List<String> names, CSVPrinter printer) throws IOException {
    for (String name : names) {
      printer.print(Character.isLetter(name.charAt(0)) ? name : "_" + name);
    }
  }
}
