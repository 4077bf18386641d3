package org.riemannstein.tables.format;

import com.google.auto.service.AutoService;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/** GROMACS and Grace, where lines that start with @ describe the plot. */
@AutoService(TableFormatPlugin.class)
public final class GraceFormatPlugin extends TableFormatPlugin {

  private static final Pattern GRACE =
      Pattern.compile(
          "\\s*@\\s*(TYPE|type|title|subtitle|[xy]axis|with|view|world|legend|target|version|[gs]\\d+)\\s");
  private static final Pattern LEGEND =
      Pattern.compile("\\s*@\\s*(?:s\\d+\\s+legend|legend\\s+string\\s+\\d+)\\s+\"(.*)\"");
  private static final Pattern X_LABEL = Pattern.compile("\\s*@\\s*xaxis\\s+label\\s+\"(.*)\"");

  /** Declares the plugin. */
  public GraceFormatPlugin() {
    super("xvg", "Plots of GROMACS and Grace, whose legends name the columns.");
  }

  @Override
  public List<TableFormat> recognise(TableFile file) {

    if (!GRACE.matcher(file.firstRow()).lookingAt()) {
      return List.of();
    }
    Plot plot = new Plot(Lists.newArrayList("x"));
    try (Stream<String> lines = file.lines()) {
      lines
          .takeWhile(line -> file.isComment(line) || plot.isComment(line))
          .forEach(line -> label(line, plot.labels));
    }
    return List.of(plot);
  }

  private static void label(String line, List<String> labels) {
    Matcher axis = X_LABEL.matcher(line);
    Matcher legend = LEGEND.matcher(line);
    if (axis.lookingAt()) {
      labels.set(0, axis.group(1));
    } else if (legend.lookingAt()) {
      labels.add(legend.group(1));
    }
  }

  private record Plot(List<String> labels) implements TableFormat {
    @Override
    public boolean isComment(String line) {
      return line.stripLeading().startsWith("@");
    }

    @Override
    public boolean endsTable(String line) {
      return line.strip().equals("&");
    }

    @Override
    public List<String> names(int width) {
      return labels.size() == width ? labels : List.of();
    }
  }
}
