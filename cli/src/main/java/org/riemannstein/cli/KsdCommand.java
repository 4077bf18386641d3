package org.riemannstein.cli;

import java.util.Locale;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Discrepancy;
import picocli.CommandLine.Command;

/** Measures. */
@Command(
    name = "ksd",
    description = "Measure how far the points, with equal weights, are from the density.")
final class KsdCommand extends ComputeCommand<Discrepancy> {
  @Override
  Discrepancy compute(RiemannStein job) {
    return job.ksd();
  }

  @Override
  String describe(Discrepancy result) {
    return line(result.ksd()) + TextTable.pointsLine(result);
  }

  static String line(double ksd) {
    return String.format(Locale.ROOT, "kernel Stein discrepancy %.6g%n", ksd);
  }
}
