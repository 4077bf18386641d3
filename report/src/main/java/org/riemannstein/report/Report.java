package org.riemannstein.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Study;
import org.riemannstein.api.result.Summary;
import org.riemannstein.output.Json;
import org.riemannstein.output.OutputFile;
import org.riemannstein.report.internal.Figure;
import org.riemannstein.report.internal.PointFigures;
import org.riemannstein.report.internal.PosteriorFigures;
import org.riemannstein.report.internal.StudyFigures;
import org.riemannstein.report.internal.SummaryTables;
import org.riemannstein.report.internal.Tables;

/**
 * A result as an HTML page that works offline, and its plots as SVG. It needs no display and no
 * fonts.
 */
public final class Report {
  private final Outcome outcome;
  private final List<Figure> answers = new ArrayList<>();
  private final List<Figure> points;

  private Report(Outcome outcome) {
    this.outcome = outcome;
    if (outcome instanceof Study study) {
      answers.addAll(StudyFigures.of(study));
    }
    answers.addAll(PosteriorFigures.of(outcome));
    points = new PointFigures(outcome).all();
  }

  /** Draws a result. This calls its density, and a study's integrands, to draw the maps. */
  public static Report of(Outcome outcome) {
    return new Report(outcome);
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
    try {
      new Template("page.ftlh", source, configuration)
          .process(
              Map.of(
                  "title",
                  "rstein on " + outcome.manifold(),
                  "warnings",
                  outcome.warnings(),
                  "results",
                  Tables.results(outcome),
                  "sentences",
                  outcome instanceof Summary summary
                      ? new SummaryTables(summary).sentences()
                      : List.of(),
                  "answers",
                  answers,
                  "points",
                  points,
                  "record",
                  Tables.record(outcome),
                  "job",
                  Json.of(outcome.job())),
              writer);
    } catch (TemplateException e) {
      throw new RiemannSteinException("the report could not be laid out", e);
    }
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
    Iterables.concat(answers, points)
        .forEach(
            figure ->
                OutputFile.checked(folder.resolve(figure.name() + ".svg"), outcome.inputs())
                    .write(writer -> writer.write(figure.svg())));
  }
}
