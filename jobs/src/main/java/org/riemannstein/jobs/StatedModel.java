package org.riemannstein.jobs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.api.result.CheckedJob;
import org.riemannstein.api.table.Tabulated;
import org.riemannstein.expressions.Functions;
import org.riemannstein.modelling.ProbabilityModel;
import org.riemannstein.modelling.data.JoinedData;
import org.riemannstein.modelling.data.NestedLists;

/** A job's {@code model}, compiled with its {@code data}. */
public final class StatedModel {
  static final String KEY = "model";
  private static final Pattern POSITION = Pattern.compile("at line (\\d+), column (\\d+)");

  private final Node node;
  private final ProbabilityModel model;
  private final JoinedData data;

  private StatedModel(Node node, String text, JoinedData data, Binder binder) {
    this.node = node;
    this.data = data;
    Functions functions = new Functions(binder.catalog().installed(FunctionPlugin.class));
    try {
      model =
          ProbabilityModel.compile(
              text, data, binder.catalog().installed(LawPlugin.class), functions);
    } catch (InvalidInputException e) {
      throw placed(e, data.doubts());
    }
  }

  /** Reads a job's model, if it has one. Where it returns nothing for one, it has recorded why. */
  static Optional<StatedModel> read(Node root, Binder binder, Map<String, Object> written) {
    Findings findings = binder.findings();
    Node node = root.get(KEY).orElse(null);
    if (node == null) {
      root.get(DataReader.KEY)
          .ifPresent(
              data ->
                  findings.add(
                      data,
                      DataReader.KEY,
                      "belongs to a model; add 'model', or give an expression's table under"
                          + " density.data"));
      return Optional.empty();
    }
    root.get("manifold")
        .ifPresent(
            own ->
                findings.add(
                    own,
                    "manifold",
                    "cannot stand beside 'model', whose laws give the space; remove one of them"));

    Optional<DataReader.Opened> data =
        new DataReader(binder)
            .read(root.get(DataReader.KEY).orElse(Node.of(Map.of(), root.place())));
    String text = node.text().orElse("");
    if (text.isBlank()) {
      findings.add(
          node,
          KEY,
          "must be text, not "
              + node.shown()
              + "; write model: | and then one indented statement on each line");
      return Optional.empty();
    }
    data.filter(any -> root.get(DataReader.KEY).isPresent())
        .ifPresent(opened -> written.put(DataReader.KEY, opened.written()));
    written.put(KEY, text);
    return data.flatMap(
        opened -> findings.attempt(() -> new StatedModel(node, text, opened.data(), binder)));
  }

  private InvalidInputException placed(InvalidInputException failure, List<String> doubts) {
    return new InvalidInputException(
        Stream.concat(failure.mistakes().stream().map(this::placed), doubts.stream()).toList());
  }

  /** A mistake with no position in the model is one of the data, and has its own place. */
  private String placed(String mistake) {
    Matcher at = POSITION.matcher(mistake);
    if (!at.lookingAt()) {
      return mistake;
    }
    int line = Integer.parseInt(at.group(1));
    if (node.value() instanceof Node.Excerpt excerpt && line <= excerpt.indents().size()) {
      int own = excerpt.firstLine() + line - 1;
      int column = excerpt.indents().get(line - 1) + Integer.parseInt(at.group(2));
      return excerpt.placeOfLine().apply(own)
          + ": model at line "
          + own
          + ", column "
          + column
          + mistake.substring(at.end());
    }
    return node.place() + ": model " + mistake;
  }

  /**
   * Returns the job's density. A simulator stands alone, since the run adds the model to each call.
   */
  Density times(Optional<Density> likelihood) {
    return likelihood
        .map(
            own ->
                own.has(Simulator.class)
                    ? own
                    : new ProductDensity(model.manifold().coordinates(), model.density(), own))
        .orElse(model.density());
  }

  ProbabilityModel compiled() {
    return model;
  }

  /**
   * Adds its derived numbers to a job's integrands. Its parameters stand in for any that are
   * needed.
   */
  Map<String, Integrand> integrands(
      Map<String, Integrand> stated, boolean areNeeded, Findings findings) {
    Map<String, Integrand> integrands =
        stated.isEmpty() && areNeeded ? parameters() : new LinkedHashMap<>();
    model
        .derived()
        .forEach((name, formula) -> integrands.put(name, new Integrand.Written(name, formula)));
    stated.forEach(
        (name, integrand) -> {
          if (integrands.put(name, integrand) != null
              && !(integrand instanceof Integrand.Written own && own.text().equals(name))) {
            findings.add(
                node,
                KEY,
                "derives '" + name + "', which is also an integrand; rename one of them");
          }
        });
    return integrands;
  }

  /** Returns each flat parameter, or every coordinate where there is nothing else to report. */
  private Map<String, Integrand> parameters() {
    List<Factor> leaves = Factor.leavesOf(model.manifold());
    boolean takesAll =
        model.derived().isEmpty()
            && leaves.stream().noneMatch(leaf -> leaf.manifold().has(FlatSpace.class));
    List<String> names = model.manifold().coordinates().names();
    Map<String, Integrand> integrands = new LinkedHashMap<>();
    int first = 0;
    for (Factor leaf : leaves) {
      int end = first + leaf.manifold().coordinates().names().size();
      for (int k = first; k < end && (takesAll || leaf.manifold().has(FlatSpace.class)); k++) {
        integrands.put(names.get(k), new Integrand.Written(names.get(k), model.coordinate(k)));
      }
      first = end;
    }
    return integrands;
  }

  /** Returns its parameters and what it observes. */
  public List<CheckedJob.ModelVariable> variables() {
    return model.variables().stream()
        .map(
            own ->
                new CheckedJob.ModelVariable(
                    own.name(),
                    own.isObserved(),
                    own.space(),
                    own.count(),
                    own.dimension(),
                    own.law()))
        .toList();
  }

  /** Returns the rows of each statement that observes data. */
  public Map<String, List<double[]>> observed() {
    return model.observed();
  }

  /** Returns the log density of one of those rows. */
  public Observable logDensity(String statement, int row) {
    return model.logDensity(statement, row).observable();
  }

  /** Returns the points among its data, for plots. */
  public List<Tabulated.Source> sources() {
    return data.points();
  }

  /** Draws the parameters, and then the observations. */
  public Simulation simulate(long seed) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    Map<String, Object> values = new LinkedHashMap<>();
    try {
      data.used().forEach((name, array) -> values.put(name, NestedLists.listsOf(array)));
      model
          .simulate(new SplittableRandom(seed))
          .forEach(
              (name, array) ->
                  (values.containsKey(name) ? values : parameters)
                      .put(name, NestedLists.listsOf(array)));
    } catch (InvalidInputException e) {
      throw placed(e, List.of());
    }
    return new Simulation(parameters, values);
  }
}
