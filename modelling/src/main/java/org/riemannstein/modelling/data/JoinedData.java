package org.riemannstein.modelling.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.riemannstein.api.table.Tabulated;

/** The sources of one model's data, which remembers what the model has asked for. */
public final class JoinedData implements ModelData {
  /** As many rows as a plot can show. */
  private static final int MOST_SAMPLED = 1000;

  private final Map<String, ModelData> sources;
  private final Function<String, DataArray> reader;
  private final Map<String, DataArray> whole = new ConcurrentHashMap<>();
  private final Map<String, DataArray> used = new LinkedHashMap<>();

  /** Takes the source of each name. */
  public JoinedData(Map<String, ModelData> sources) {
    this.sources = sources;
    reader = name -> whole.computeIfAbsent(name, any -> source(name).get(name));
  }

  private JoinedData(Map<String, ModelData> sources, Function<String, DataArray> reader) {
    this.sources = sources;
    this.reader = reader;
  }

  /** Returns the source of one of the names. */
  public ModelData source(String name) {
    return requireNonNull(sources.get(name));
  }

  /** Keeps some rows of each array that has {@code count} rows and the same source as a column. */
  public JoinedData select(String column, int count, int[] rows) {
    return new JoinedData(
        sources,
        name -> {
          DataArray all = reader.apply(name);
          return all.rows() == count && source(name).equals(source(column))
              ? select(all, rows)
              : all;
        });
  }

  private static DataArray select(DataArray all, int[] rows) {
    return new DataArray(
        rows.length,
        all.shape(),
        Arrays.stream(all.entries())
            .map(entry -> Arrays.stream(rows).mapToDouble(row -> entry[row]).toArray())
            .toArray(double[][]::new),
        all.text().isEmpty() ? List.of() : Arrays.stream(rows).mapToObj(all.text()::get).toList(),
        row -> all.place().apply(rows[row]));
  }

  @Override
  public Set<String> names() {
    return sources.keySet();
  }

  @Override
  public DataArray get(String name) {
    return used.computeIfAbsent(name, reader);
  }

  /** Returns what has been asked for. */
  public Map<String, DataArray> used() {
    return Collections.unmodifiableMap(used);
  }

  /** Says which of those were taken for labels, though they may be meant as numbers. */
  public List<String> doubts() {
    return used.keySet().stream()
        .map(name -> source(name).doubt(name))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns those that were joined from columns, for plots. */
  public List<Tabulated.Source> points() {
    return used.keySet().stream()
        .flatMap(
            name ->
                source(name).convention(name).stream()
                    .map(
                        convention ->
                            new Tabulated.Source(
                                convention, get(name).entries().length, sample(get(name)))))
        .toList();
  }

  private static List<double[]> sample(DataArray array) {
    return IntStream.iterate(
            0, i -> i < array.rows(), i -> i + 1 + (array.rows() - 1) / MOST_SAMPLED)
        .mapToObj(i -> Arrays.stream(array.entries()).mapToDouble(entry -> entry[i]).toArray())
        .filter(point -> !Double.isNaN(point[0]))
        .toList();
  }
}
