package org.riemannstein.modelling;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.expressions.FormulaEvaluator;
import org.riemannstein.expressions.Functions;
import org.riemannstein.expressions.Scope;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Indexing;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.expressions.laws.Distribution;
import org.riemannstein.expressions.laws.Laws;
import org.riemannstein.expressions.syntax.Mistakes;
import org.riemannstein.expressions.syntax.Syntax;
import org.riemannstein.expressions.syntax.Token;
import org.riemannstein.modelling.data.ModelData;
import org.riemannstein.tables.NearestWord;

/**
 * The names of a model. Each is worked out when it is first used, so statements may come in any
 * order.
 */
final class ModelScope implements Scope {
  /** Names that are used before their own lines, each by the one before. */
  private static final int DEEPEST = 12;

  private final ModelData data;
  private final Broadcasting layout = new Broadcasting(Graph.asWritten(), false);
  private final Graph graph = layout.graph();
  private final Mistakes mistakes = new Mistakes();
  private final FormulaEvaluator evaluator;
  private final Laws laws;
  private final ListMultimap<String, Syntax.Statement> definitions =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();
  private final Map<String, Tensor> values = new HashMap<>();
  private final Map<String, ElementIndex> indices = new HashMap<>();
  private final Map<String, List<Vertex>> inputs = new HashMap<>();
  private final Map<Syntax, Optional<Distribution>> distributions = new IdentityHashMap<>();
  private final Set<String> open = new HashSet<>();
  private int inputCount;

  ModelScope(ModelData data, List<LawPlugin> plugins, Functions functions) {
    this.data = data;
    evaluator = new FormulaEvaluator(layout, this, functions, mistakes);
    laws = new Laws(plugins, layout, functions, evaluator);
  }

  Broadcasting layout() {
    return layout;
  }

  FormulaEvaluator evaluator() {
    return evaluator;
  }

  Mistakes mistakes() {
    return mistakes;
  }

  /** Notes a statement that defines a parameter or a derived value. */
  void define(Token name, Syntax.Statement statement) {
    definitions.put(name.text(), statement);
  }

  /** Returns a statement's law, unless it has a mistake. */
  Optional<Distribution> distribution(Syntax.Statement statement) {
    Optional<Distribution> known = distributions.get(statement.right());
    if (known == null) {
      known = laws.read(statement.right());
      distributions.put(statement.right(), known);
    }
    return known;
  }

  /** Returns which copies a parameter has, once it has been found. */
  ElementIndex index(String parameter) {
    return requireNonNull(indices.get(parameter));
  }

  /** Returns the inputs of its copies' coordinates, end to end. */
  List<Vertex> inputs(String parameter) {
    return requireNonNull(inputs.get(parameter));
  }

  int inputCount() {
    return inputCount;
  }

  @Override
  public Collection<String> names() {
    return Sets.union(definitions.keySet(), data.names());
  }

  @Override
  public Optional<Tensor> find(Token word) {
    String name = word.text();
    Tensor known = values.get(name);
    if (known != null || !names().contains(name)) {
      return Optional.ofNullable(known);
    }
    if (open.contains(name) || open.size() > DEEPEST) {
      throw new InvalidInputException(
          open.contains(name)
              ? "depends on itself; give it, or its first element, a statement that does not use it"
              : "is used far ahead of its own line; define each name before its use");
    }
    open.add(name);
    List<Syntax.Statement> own = definitions.get(name);
    Tensor value =
        own.isEmpty()
            ? evaluator.apply(word, List.of(), none -> Observations.tensor(graph, data.get(name)))
            : own.get(0).sign().is("=")
                ? evaluator.evaluate(own.get(0).right())
                : evaluator.apply(
                    ModelReader.nameOf(own.get(0)), List.of(), none -> parameter(name, own));
    open.remove(name);
    values.put(name, value);
    return Optional.of(value);
  }

  /** The first law that does not use the parameter itself gives the shape of its copies. */
  private Tensor parameter(String name, List<Syntax.Statement> statements) {
    Optional<Distribution> first =
        distribution(
            statements.stream()
                .filter(own -> !mentions(own.right(), name))
                .findFirst()
                .orElse(statements.get(0)));
    Optional<ElementIndex> found = first.flatMap(law -> index(name, statements, law.rows()));
    if (found.isEmpty()) {
      return Tensor.FAULTY;
    }
    ElementIndex index = found.get();
    Distribution.Support support = first.get().support();
    if (support.isDiscrete()) {
      throw new InvalidInputException(
          "is not in the data, and a parameter cannot be discrete; sum it out with mixture(...)"
              + NearestWord.find(name, data.names())
                  .map(near -> ", or did you mean '" + near + "'?")
                  .orElse(""));
    }
    List<Integer> shape = Stream.concat(index.extent().stream(), support.shape().stream()).toList();
    int size = shape.stream().reduce(1, Math::multiplyExact);
    List<Vertex> own =
        IntStream.range(inputCount, inputCount + size).mapToObj(graph::input).toList();
    inputCount += size;
    indices.put(name, index);
    inputs.put(name, own);
    Tensor whole = Tensor.of(Tensor.SINGLE, shape, own);
    Tensor value = index.extent().isEmpty() ? whole : layout.rolled(whole);
    return support
        .space()
        .filter(any -> index.extent().size() < 2)
        .map(space -> Tensor.ofPoint(value.rows(), space, value.entries()))
        .orElse(value)
        .labelled(index.labels());
  }

  /** A name with no index has one copy for each row of its law. */
  private Optional<ElementIndex> index(
      String name, List<Syntax.Statement> statements, int lawRows) {
    List<List<Indexing.Places>> all = new ArrayList<>();
    for (Syntax.Statement statement : statements) {
      List<Indexing.Places> axes = new ArrayList<>();
      List<Syntax> written =
          statement.left() instanceof Syntax.Indexed indexed ? indexed.indices() : List.of();
      for (Syntax axis : written) {
        List<Tensor> ends =
            evaluator.all(
                axis instanceof Syntax.Slice slice
                    ? List.of(
                        slice.from().orElseThrow(ModelScope::openSlice),
                        slice.to().orElseThrow(ModelScope::openSlice))
                    : List.of(axis));
        if (ends.stream().anyMatch(Tensor::isFaulty)) {
          return Optional.empty();
        }
        if (ends.size() == 1
            && statements.size() == 1
            && written.size() == 1
            && areLabels(ends.get(0))) {
          return Optional.of(ElementIndex.ofLabels(Indexing.labelsOf(ends.get(0))));
        }
        axes.add(
            ends.size() == 1
                ? Indexing.places(ends.get(0), ElementIndex.MOST_COPIES, List.of())
                : Indexing.slice(
                    Optional.of(ends.get(0)), Optional.of(ends.get(1)), ElementIndex.MOST_COPIES));
      }
      all.add(
          written.isEmpty() && lawRows != Tensor.SINGLE
              ? List.of(Indexing.slice(Optional.empty(), Optional.empty(), lawRows))
              : axes);
    }
    return Optional.of(ElementIndex.of(name, all));
  }

  private static InvalidInputException openSlice() {
    return new InvalidInputException(
        "is declared by a slice with an open end; give both, as in [1:8]");
  }

  /** A column of numbers indexes by position only if it holds each of 1 to its largest. */
  private static boolean areLabels(Tensor index) {
    if (index.isText() || !index.isByRow()) {
      return index.isText();
    }
    double[] distinct = Arrays.stream(Indexing.numbersOf(index)).distinct().sorted().toArray();
    return IntStream.range(0, distinct.length).anyMatch(k -> distinct[k] != k + 1);
  }

  private static boolean mentions(Syntax syntax, String name) {
    return syntax instanceof Syntax.Word word
        ? word.token().text().equals(name) || word.token().text().startsWith(name + ".")
        : syntax.parts().stream().anyMatch(part -> mentions(part, name));
  }
}
