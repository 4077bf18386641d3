package org.riemannstein.report.internal;

import com.google.auto.service.AutoService;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;

/** What is needed to repeat a run. */
@AutoService(PanelPlugin.class)
public final class RunRecord extends PanelPlugin {
  /** Declares the plugin. */
  public RunRecord() {
    super("record", "The versions, the backend and a checksum of each input.");
  }

  @Override
  public Part part() {
    return Part.RECORD;
  }

  @Override
  public List<Panel> panels(Outcome outcome) {
    TableBuilder run = new TableBuilder("What", "Value");
    run.add(
        "points",
        outcome.points().count() + ", of which " + outcome.distinctPoints() + " distinct");
    outcome.points().statistics().forEach((name, figure) -> run.add(name, Notation.number(figure)));
    run.add("rstein", version());
    String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    run.add("Java", Runtime.version() + " on " + system);
    outcome.backend().forEach(run::add);
    TableBuilder inputs = new TableBuilder("File", "SHA-256");
    outcome.inputs().forEach(file -> inputs.add(file, checksum(file)));
    return List.of(run.titled("Run"), inputs.titled("Inputs"));
  }

  private static String version() {
    Optional<ModuleDescriptor> module =
        Optional.ofNullable(RunRecord.class.getModule().getDescriptor());
    return Optional.ofNullable(RunRecord.class.getPackage().getImplementationVersion())
        .or(() -> module.flatMap(ModuleDescriptor::rawVersion))
        .orElse("unknown");
  }

  private static String checksum(Path file) {
    try {
      return Files.isRegularFile(file)
          ? MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString()
          : "not a regular file";
    } catch (IOException e) {
      return "could not be read again";
    }
  }
}
