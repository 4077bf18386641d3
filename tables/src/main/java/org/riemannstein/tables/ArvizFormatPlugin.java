package org.riemannstein.tables;

import com.google.auto.service.AutoService;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/**
 * The tables of ArviZ and xarray: the wide one, whose names are tuples, and the long one, with a
 * row for each element.
 */
@AutoService(TableFormatPlugin.class)
public final class ArvizFormatPlugin extends TableFormatPlugin {
  private static final Pattern TUPLE = Pattern.compile("\\('([^']*)',(?: '([^']*)')?.*\\)");
  private static final Pattern GROUP =
      Pattern.compile(
          "(warmup_|unconstrained_)?(posterior|prior|sample_stats|log_likelihood|log_prior|predictions)(_predictive|_prior)?");

  /** Rows that show which columns index which variables. */
  private static final int JUDGED_DRAWS = 100;

  /** Declares the plugin. */
  public ArvizFormatPlugin() {
    super("arviz", "ArviZ's tables, wide or long.");
  }

  @Override
  public boolean isFallback() {
    return true;
  }

  @Override
  public List<TableFormat> recognise(TableFile file) {
    String top = file.firstRow();
    if (!top.contains("chain") || !top.contains("draw")) {
      return List.of();
    }
    char separator = top.contains("\t") ? '\t' : top.contains(";") ? ';' : ',';
    List<String> names = cells(top, separator);
    if (!names.containsAll(List.of("chain", "draw"))) {
      return List.of();
    }
    if (names.stream().anyMatch(name -> TUPLE.matcher(name).matches())) {
      return List.of(new Wide());
    }
    List<List<List<String>>> first;
    try (Stream<List<List<String>>> draws = draws(file, separator, names)) {
      first = draws.limit(JUDGED_DRAWS).toList();
    }
    return first.size() < 2 || first.get(0).size() < 2
        ? List.of()
        : List.of(LongForm.of(file, separator, names, first));
  }

  private static List<String> cells(String line, char separator) {
    Cells cells = new Cells(separator, Limits.standard().columns());
    cells.split(line);
    return cells.texts();
  }

  /** Streams the runs of rows that share a chain and a draw. */
  private static Stream<List<List<String>>> draws(
      TableFile file, char separator, List<String> names) {
    Stream<String> lines = file.lines();
    PeekingIterator<List<String>> rows =
        Iterators.peekingIterator(
            lines
                .filter(line -> !file.isComment(line))
                .skip(1)
                .map(line -> cells(line, separator))
                .iterator());
    Function<List<String>, List<String>> key =
        row ->
            row.size() < names.size()
                ? List.of()
                : List.of(row.get(names.indexOf("chain")), row.get(names.indexOf("draw")));
    return Stream.generate(
            () -> {
              List<List<String>> run = new ArrayList<>();
              while (rows.hasNext()
                  && (run.isEmpty() || key.apply(rows.peek()).equals(key.apply(run.get(0))))) {
                run.add(rows.next());
              }
              return run;
            })
        .takeWhile(run -> !run.isEmpty())
        .onClose(lines::close);
  }

  private record Wide() implements TableFormat {
    @Override
    public String columnName(String written) {
      Matcher tuple = TUPLE.matcher(written);
      if (!tuple.matches()) {
        return written;
      }
      if (tuple.group(2) == null || !GROUP.matcher(tuple.group(1)).matches()) {
        return tuple.group(1);
      }
      return switch (tuple.group(1)) {
        case "posterior" -> tuple.group(2);
        case "sample_stats" -> tuple.group(2) + "__";
        default -> tuple.group(1) + "." + tuple.group(2) + "__";
      };
    }
  }

  /** Each element is read from the first row of a draw that holds it. */
  private record LongForm(
      TableFile file,
      char separator,
      List<String> names,
      List<List<String>> model,
      List<Integer> indices,
      Map<String, int[]> elements)
      implements NumericFormat {
    static LongForm of(
        TableFile file, char separator, List<String> names, List<List<List<String>>> draws) {
      List<List<String>> model = draws.get(0);
      draws.forEach(draw -> check(file, draw, model, names.size(), List.of()));
      List<Integer> indices = new ArrayList<>();
      // The indices come first, and end where they tell a draw's rows apart.
      for (int column = 0; column < names.size(); column++) {
        int own = column;
        boolean isNeeded =
            model.stream().map(row -> labels(row, indices)).distinct().count() < model.size()
                || names.get(own).matches(".*_dim_\\d+");
        if (isNeeded
            && !List.of("chain", "draw").contains(names.get(own))
            && draws.stream()
                .allMatch(
                    draw ->
                        IntStream.range(0, model.size())
                            .allMatch(i -> draw.get(i).get(own).equals(model.get(i).get(own))))) {
          indices.add(own);
        }
      }
      if (model.stream().map(row -> labels(row, indices)).distinct().count() < model.size()) {
        throw new InvalidInputException(
            file.path()
                + ": several rows share a chain and a draw, and no columns tell them apart; save"
                + " one row for each draw");
      }
      Map<String, int[]> elements = new LinkedHashMap<>();
      for (int column = 0; column < names.size(); column++) {
        if (indices.contains(column) || names.get(column).isEmpty()) {
          continue;
        }
        List<Integer> own = indicesOf(column, names, indices, draws);
        for (int row = 0; row < model.size(); row++) {
          String name =
              names.get(column)
                  + (own.isEmpty()
                      ? ""
                      : "[" + String.join(",", labels(model.get(row), own)) + "]");
          elements.putIfAbsent(
              name.equals("diverging") ? "diverging__" : name, new int[] {row, column});
        }
      }
      return new LongForm(file, separator, names, model, indices, elements);
    }

    /** A variable has an index if the other indices do not settle its value. */
    private static List<Integer> indicesOf(
        int column, List<String> names, List<Integer> indices, List<List<List<String>>> draws) {
      return indices.stream()
          .filter(
              index -> {
                List<Integer> others =
                    indices.stream().filter(other -> !other.equals(index)).toList();
                return names.get(index).startsWith(names.get(column) + "_dim_")
                    || draws.stream()
                        .anyMatch(
                            draw -> {
                              Map<List<String>, String> seen = new HashMap<>();
                              return draw.stream()
                                  .anyMatch(
                                      row ->
                                          !seen.computeIfAbsent(
                                                  labels(row, others), key -> row.get(column))
                                              .equals(row.get(column)));
                            });
              })
          .toList();
    }

    private static List<String> labels(List<String> row, List<Integer> columns) {
      return columns.stream().map(row::get).toList();
    }

    private static void check(
        TableFile file,
        List<List<String>> draw,
        List<List<String>> model,
        int width,
        List<Integer> indices) {
      if (draw.size() != model.size()
          || IntStream.range(0, draw.size())
              .anyMatch(
                  i ->
                      draw.get(i).size() < width
                          || !labels(draw.get(i), indices).equals(labels(model.get(i), indices)))) {
        throw new InvalidInputException(
            file.path()
                + ": the draw that begins "
                + CellText.quote(String.join(",", draw.get(0)))
                + " has other rows than the first; the file is cut short or was edited, so save it"
                + " again");
      }
    }

    @Override
    public List<String> header() {
      return List.copyOf(elements.keySet());
    }

    @Override
    public Stream<double[]> rows() {
      return draws(file, separator, names)
          .map(
              draw -> {
                check(file, draw, model, names.size(), indices);
                return elements.values().stream()
                    .map(cell -> draw.get(cell[0]).get(cell[1]))
                    .mapToDouble(
                        text ->
                            text.equalsIgnoreCase("true")
                                ? 1
                                : text.equalsIgnoreCase("false") ? 0 : CellText.parse(text))
                    .toArray();
              });
    }
  }
}
