package org.riemannstein.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.MultimapBuilder;
import com.google.common.io.Resources;
import freemarker.template.Configuration;
import freemarker.template.Template;
import freemarker.template.TemplateException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.result.Panel.Plot;
import org.riemannstein.output.Json;
import org.riemannstein.output.OutputFile;

/**
 * A result as an HTML page that works offline, and its plots as SVG. It needs no display and no
 * fonts.
 */
public final class Report {
  private final Outcome outcome;
  private final ListMultimap<PanelPlugin.Part, Panel> panels =
      MultimapBuilder.enumKeys(PanelPlugin.Part.class).arrayListValues().build();
  private final Map<String, Plot> plots = new LinkedHashMap<>();

  private Report(Outcome outcome, List<PanelPlugin> plugins) {
    this.outcome = outcome;
    for (PanelPlugin plugin : plugins) {
      try {
        add(plugin);
      } catch (RiemannSteinException e) {
        throw e;
      } catch (RuntimeException | LinkageError e) {
        String fault = "the panel plugin '" + plugin.name() + "' failed with " + e;
        throw new RiemannSteinException(fault + "; tell its author, or remove its jar", e);
      }
    }
  }

  private void add(PanelPlugin plugin) {
    for (Panel panel : plugin.panels(outcome)) {
      if (panel instanceof Plot plot && plots.put(plot.name(), plot) != null) {
        throw new IllegalArgumentException("another plot is already named " + plot.name());
      }
      panels.put(plugin.part(), panel);
    }
  }

  /**
   * Draws a result with the panels on the class path. This calls its density, and a study's
   * integrands, to draw the maps.
   */
  public static Report of(Outcome outcome) {
    List<PanelPlugin> plugins =
        Lists.newArrayList(ServiceLoader.load(PanelPlugin.class, Report.class.getClassLoader()));
    plugins.sort(Comparator.comparing(PanelPlugin::name));
    return of(outcome, plugins);
  }

  /** Draws a result with these plugins' panels, such as those that a factory has installed. */
  public static Report of(Outcome outcome, List<PanelPlugin> plugins) {
    return new Report(outcome, plugins);
  }

  /** Writes the page, whole or not at all. It refuses to overwrite an input. */
  public void write(Path file) {
    OutputFile.checked(file, outcome.inputs()).write(this::writeTo);
  }

  /** Returns the page. */
  public String toHtml() {
    StringWriter page = new StringWriter();
    try {
      writeTo(page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return page.toString();
  }

  private void writeTo(Writer writer) throws IOException {
    Configuration configuration = new Configuration(Configuration.VERSION_2_3_32);
    configuration.setLogTemplateExceptions(false);
    String source =
        Resources.toString(
            requireNonNull(Report.class.getResource("page.ftlh")), StandardCharsets.UTF_8);
    Map<String, Object> model = new HashMap<>();
    model.put("space", space());
    model.put("warnings", outcome.warnings());
    model.put("notes", outcome.notes());
    model.put("job", Json.of(outcome.job()));
    for (PanelPlugin.Part part : PanelPlugin.Part.values()) {
      model.put(part.name(), panels.get(part));
    }
    try {
      new Template("page.ftlh", source, configuration).process(model, writer);
    } catch (TemplateException e) {
      throw new RiemannSteinException("the report could not be laid out", e);
    }
  }

  /** A manifold that was given in Java, or taken from a table's columns, has no type. */
  private String space() {
    Object type = outcome.job().get("manifold") instanceof Map<?, ?> spec ? spec.get("type") : null;
    return type == null || type.equals("java")
        ? "a space of dimension " + outcome.manifold().dimension()
        : type.toString();
  }

  /**
   * Throws unless {@link #writeFigures} could write to a folder. Call it to learn that before a
   * long run.
   */
  public static void checkFolder(Path folder) {
    OutputFile.checkFolder(folder);
  }

  /** Writes each plot as an SVG file in a folder, which it creates if need be. */
  public void writeFigures(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InvalidInputException(
          folder + ": cannot be made a folder (" + e + "); choose another place");
    }
    for (Plot plot : plots.values()) {
      OutputFile.checked(folder.resolve(plot.name() + ".svg"), outcome.inputs())
          .write(writer -> writer.write(plot.svg()));
    }
  }
}
