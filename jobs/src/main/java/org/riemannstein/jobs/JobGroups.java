package org.riemannstein.jobs;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.modelling.data.DataArray;
import org.riemannstein.modelling.data.JoinedData;
import org.riemannstein.tables.NamedColumns;
import org.riemannstein.tables.NearestWord;

/**
 * A job that {@code by} has split.
 *
 * @param columns those that split it
 * @param jobs each group's own job by its labels, in the order of their first rows
 * @param warnings what reading the whole data turned up
 * @param rejoin turns a group's job, as it is recorded, into the whole one
 */
public record JobGroups(
    List<String> columns,
    Map<List<String>, JobSource> jobs,
    List<Warning> warnings,
    UnaryOperator<Map<String, Object>> rejoin) {
  /** The key. */
  public static final Parameter<List<String>> BY =
      Parameter.texts("by", "Columns of the data whose labels split the job into groups.")
          .optional();

  private static final int MOST_GROUPS = 10_000;

  /** Reads the columns that split a job. */
  public static JobGroups of(Catalog catalog, JobSource source) {
    Node root = source.root();
    Node by =
        root.get(BY.name())
            .orElseThrow(
                () ->
                    Findings.mistake(
                        root,
                        "the job",
                        "has no 'by'; add the columns that split it, as in by: [site]"));
    List<String> columns =
        by.oneOrMany().stream().flatMap(item -> item.text().stream()).distinct().toList();
    if (columns.isEmpty() || columns.size() < by.oneOrMany().size()) {
      throw Findings.mistake(
          by, "by", "must list columns of the data, each once, as in by: [site]");
    }
    if (source.access().journal().isPresent()) {
      throw Findings.mistake(
          by,
          "by",
          "gives each group its own density, which one journal cannot hold; leave the journal out");
    }
    boolean isModel = root.get(StatedModel.KEY).isPresent();
    Node stated =
        (isModel ? root.get(DataReader.KEY) : root.get("density").flatMap(JobGroups::table))
            .orElseThrow(
                () ->
                    Findings.mistake(
                        by,
                        "by",
                        "has no data to split; give a model its 'data', or an expression its"
                            + " density.data"));
    Findings findings = new Findings();
    Optional<DataReader.Opened> opened =
        new DataReader(
                new Binder(catalog, source.folder(), source.spool(), findings, source.access()))
            .read(stated);
    findings.throwIfAny();
    JoinedData data = opened.orElseThrow().data();
    Map<List<String>, List<Integer>> rows = rows(data, columns, by);
    if (!isModel
        && rows.keySet().stream()
                .map(labels -> labels.stream().map(NamedColumns::meaning).toList())
                .distinct()
                .count()
            < rows.size()) {
      throw Findings.mistake(
          by,
          "by",
          "has labels that an expression's table takes for the same, such as 7 and 07; spell each"
              + " in one way, or state a model");
    }
    int count = rows.values().stream().mapToInt(List::size).sum();
    JobSource whole = source.with(List.of(BY.name()), new Node(Node.Absent.KEY, by.place()));
    Map<List<String>, JobSource> jobs = new LinkedHashMap<>();
    rows.forEach(
        (labels, own) ->
            jobs.put(
                labels,
                isModel
                    ? whole.with(
                        List.of(DataReader.KEY),
                        Node.of(
                            new Node.Given(
                                new DataReader.Opened(
                                    data.select(columns.get(0), count, Ints.toArray(own)),
                                    Binder.GIVEN.toMap())),
                            by.place()))
                    : filtered(whole, columns, labels, by)));
    Object written = opened.get().written();
    return new JobGroups(
        columns, jobs, findings.warnings(), job -> rejoined(job, columns, isModel, written));
  }

  /** Returns the keys of an expression's table that choose its rows. */
  private static Optional<Node> table(Node density) {
    return density
        .get(DataReader.KEY)
        .flatMap(Node::entries)
        .map(
            keys ->
                Node.map(
                    Maps.filterKeys(keys, key -> !"columns".equals(key) && !"as".equals(key)),
                    density.place()));
  }

  private static Map<List<String>, List<Integer>> rows(
      JoinedData data, List<String> columns, Node by) {
    List<DataArray> labels = new ArrayList<>();
    for (String name : columns) {
      if (!data.names().contains(name)) {
        throw Findings.mistake(
            by,
            "by",
            "names '"
                + name
                + "', which is not in the data; "
                + NearestWord.hint(name, data.names()));
      }
      DataArray column = data.source(name).labels(name);
      labels.add(column);
      if (column.text().size() != column.rows()
          || column.rows() != labels.get(0).rows()
          || !data.source(name).equals(data.source(columns.get(0)))) {
        throw Findings.mistake(
            by,
            "by",
            "cannot split on '"
                + name
                + "'; choose columns of one table, with a label in each row");
      }
    }
    Map<List<String>, List<Integer>> rows = new LinkedHashMap<>();
    for (int i = 0; i < labels.get(0).rows(); i++) {
      int row = i;
      List<String> own = labels.stream().map(column -> column.text().get(row)).toList();
      if (own.contains("")) {
        throw new InvalidInputException(
            labels.get(own.indexOf("")).place().apply(row)
                + ": the row has no "
                + columns.get(own.indexOf(""))
                + ", so it is in no group; give it one, or choose rows with 'where'");
      }
      rows.computeIfAbsent(own, any -> new ArrayList<>()).add(row);
      if (rows.size() > MOST_GROUPS) {
        throw Findings.mistake(
            by,
            "by",
            "gives more than the limit of "
                + MOST_GROUPS
                + " groups; choose other columns, or fewer rows with 'where'");
      }
    }
    return rows;
  }

  private static JobSource filtered(
      JobSource whole, List<String> columns, List<String> labels, Node by) {
    JobSource job = whole;
    for (int k = 0; k < columns.size(); k++) {
      job =
          job.with(
              List.of("density", DataReader.KEY, "where", columns.get(k)),
              Node.of(labels.get(k), by.place()));
    }
    return job;
  }

  private static Map<String, Object> rejoined(
      Map<String, Object> job, List<String> columns, boolean isModel, Object data) {
    Map<String, Object> whole = new LinkedHashMap<>(job);
    whole.put(BY.name(), columns);
    if (isModel) {
      whole.put(DataReader.KEY, data);
    } else if (job.get("density") instanceof Map<?, ?> density
        && density.get(DataReader.KEY) instanceof Map<?, ?> table) {
      Map<Object, Object> keys = new LinkedHashMap<>(table);
      keys.remove("where");
      keys.putAll((Map<?, ?>) data);
      whole.put(
          "density",
          ImmutableMap.builder().putAll(density).put(DataReader.KEY, keys).buildKeepingLast());
    }
    return whole;
  }
}
