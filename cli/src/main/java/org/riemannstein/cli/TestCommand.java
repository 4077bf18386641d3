package org.riemannstein.cli;

import java.util.Locale;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.GoodnessOfFit;
import picocli.CommandLine.Command;

/** Tests. */
@Command(
    name = "test",
    description =
        "Ask whether the points come from the density. A small p-value says that they do not.")
final class TestCommand extends ComputeCommand<GoodnessOfFit> {
  @Override
  GoodnessOfFit compute(RiemannStein job) {
    return job.test();
  }

  @Override
  String describe(GoodnessOfFit result) {
    return String.format(Locale.ROOT, "p-value %.3f%n", result.pValue())
        + KsdCommand.line(result.ksd())
        + TextTable.pointsLine(result);
  }
}
