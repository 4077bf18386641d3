package org.riemannstein.models;

import com.google.auto.service.AutoService;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.output.Json;

/** Provides the density {@code program}. */
@AutoService(DensityPlugin.class)
public final class ProgramPlugin extends DensityPlugin {
  private static final Parameter<List<String>> COMMAND =
      Parameter.texts(
          "command", "The program and its arguments, run in the job's folder with no shell.");

  /** Declares the plugin. */
  public ProgramPlugin() {
    super(
        "program",
        "A program that reads a point on each line and answers with its log density.",
        COMMAND,
        ModelOptions.GRADIENT,
        ModelOptions.OUTPUTS,
        ModelOptions.NOISE,
        ModelOptions.WORKERS,
        ModelOptions.TIMEOUT);
  }

  @Override
  public boolean isExternal() {
    return true;
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    List<String> command = arguments.get(COMMAND);
    if (command.isEmpty() || command.get(0).isBlank()) {
      throw arguments.mistake(COMMAND, "names no program; give a list such as [python3, model.py]");
    }
    ModelOptions settings = ModelOptions.of(arguments, manifold);
    Path folder = arguments.folder().toAbsolutePath();
    command.stream()
        .flatMap(word -> Stream.of(word, word.substring(word.indexOf('=') + 1)))
        .map(name -> new File(name).isAbsolute() ? new File(name) : new File(folder.toFile(), name))
        .filter(File::isFile)
        .forEach(file -> arguments.dependOn(file.toPath()));
    String source = "program " + Json.canonical(command);
    return settings.simulator(source, source, () -> new ProgramCaller(command, folder, settings));
  }
}
