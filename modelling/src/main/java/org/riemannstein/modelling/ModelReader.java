package org.riemannstein.modelling;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.expressions.FormulaEvaluator;
import org.riemannstein.expressions.Functions;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.MatrixAlgebra;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.expressions.laws.Distribution;
import org.riemannstein.expressions.syntax.Parser;
import org.riemannstein.expressions.syntax.Syntax;
import org.riemannstein.expressions.syntax.Token;
import org.riemannstein.modelling.data.ModelData;

/** Reads a model's statements, and reports all of their mistakes together. */
final class ModelReader {
  private static final String TARGET = "target";

  private final ModelData data;
  private final ModelScope scope;
  private final Broadcasting layout;
  private final FormulaEvaluator evaluator;
  private final Map<String, Element[]> parameters = new LinkedHashMap<>();
  private final Multiset<String> statementsRead = HashMultiset.create();
  private final List<Declaration> priors = new ArrayList<>();
  private final List<Declaration> observations = new ArrayList<>();
  private final List<Vertex> further = new ArrayList<>();
  private final Map<String, Tensor> derived = new LinkedHashMap<>();

  private ModelReader(ModelData data, ModelScope scope) {
    this.data = data;
    this.scope = scope;
    layout = scope.layout();
    evaluator = scope.evaluator();
  }

  static ModelGraph read(String text, ModelData data, List<LawPlugin> laws, Functions functions) {
    return new ModelReader(data, new ModelScope(data, laws, functions))
        .read(Parser.statements(text));
  }

  private ModelGraph read(List<Syntax.Statement> statements) {
    Map<String, Token> signs = new HashMap<>();
    statements.forEach(
        statement -> evaluator.attempt(nameOf(statement), () -> classify(statement, signs)));
    scope.mistakes().throwIfAny();
    statements.forEach(statement -> evaluator.attempt(nameOf(statement), () -> add(statement)));
    scope.mistakes().throwIfAny();
    if (parameters.isEmpty()) {
      throw new InvalidInputException(
          "at line 1, column 1, the model has no parameter; add one with its prior, such as mu ~"
              + " normal(0, 1)");
    }
    List<Element> elements = parameters.values().stream().flatMap(Arrays::stream).toList();
    if (elements.size() > ElementIndex.MOST_COPIES) {
      throw elements
          .get(elements.size() - 1)
          .declaration()
          .name()
          .refusal(
              "brings the model to "
                  + elements.size()
                  + " parameters, and the limit is "
                  + ElementIndex.MOST_COPIES);
    }
    return new ModelGraph(scope, elements, priors, observations, further, derived);
  }

  /** Returns the name on a statement's left. */
  static Token nameOf(Syntax.Statement statement) {
    return (statement.left() instanceof Syntax.Indexed indexed ? indexed.base() : statement.left())
        .token();
  }

  private boolean classify(Syntax.Statement statement, Map<String, Token> signs) {
    Token name = nameOf(statement);
    Token sign = statement.sign();
    Syntax base =
        statement.left() instanceof Syntax.Indexed indexed && sign.is("~")
            ? indexed.base()
            : statement.left();
    if (name.text().isEmpty()) {
      scope
          .mistakes()
          .add(
              statement.right().token(),
              "stands in a line with no sign; write name ~ law(...), name = ... or target += ...");
      return false;
    }
    if (!(base instanceof Syntax.Word)
        || !name.isName()
        || sign.is("+=") != name.text().equals(TARGET) && !data.names().contains(TARGET)) {
      throw new InvalidInputException(
          "cannot stand on the left of "
              + sign.text()
              + "; write name ~ law(...), name[indices] ~ law(...), name = ... or target += ...");
    }
    if (sign.is("+=") || (sign.is("~") && data.names().contains(name.text()))) {
      return true;
    }
    requireDistinctFromData(name, sign);
    Token before = signs.putIfAbsent(name.text(), sign);
    if (before != null && (before.is("=") || sign.is("="))) {
      throw new InvalidInputException(
          "is defined at line " + before.line() + " too; keep one, or choose another name");
    }
    scope.define(name, statement);
    return true;
  }

  private void requireDistinctFromData(Token name, Token sign) {
    Optional<String> twin =
        data.names().stream()
            .filter(name.text()::equalsIgnoreCase)
            .findFirst()
            .filter(other -> other.equals(name.text()) || sign.is("~"));
    if (twin.isPresent()) {
      throw new InvalidInputException(
          twin.get().equals(name.text())
              ? "is in the data already; choose another name"
              : "differs only by case from '"
                  + twin.get()
                  + "' in the data; write "
                  + twin.get()
                  + " to observe it, or give the parameter another name");
    }
  }

  private boolean add(Syntax.Statement statement) {
    Token name = nameOf(statement);
    if (statement.sign().is("+=")) {
      Tensor term = evaluator.evaluate(statement.right());
      return !term.isFaulty() && further.add(new MatrixAlgebra(layout).total(term).number());
    }
    Tensor whole = scope.find(name).orElseThrow();
    if (statement.sign().is("=")) {
      return derived.put(name.text(), whole) == null;
    }
    Optional<Distribution> law = scope.distribution(statement);
    if (law.isEmpty() || whole.isFaulty()) {
      return false;
    }
    return data.names().contains(name.text())
        ? observe(statement, law.get())
        : declare(statement, law.get());
  }

  private boolean observe(Syntax.Statement statement, Distribution law) {
    Token name = nameOf(statement);
    Token word = statement.right().token();
    Tensor left = evaluator.evaluate(statement.left());
    if (left.isFaulty()) {
      return false;
    }
    Tensor items = Declaration.of(layout, name, word, law, left).value();
    IntFunction<String> place =
        statement.left() instanceof Syntax.Word && items.rows() == left.rows()
            ? data.get(name.text()).place()
            : row -> "its row " + (row + 1);
    return observations.add(
        Declaration.of(
            layout,
            name,
            word,
            law,
            Observations.within(layout.graph(), items, law.support(), word.text(), place)));
  }

  private boolean declare(Syntax.Statement statement, Distribution law) {
    Token name = nameOf(statement);
    ElementIndex index = scope.index(name.text());
    List<Vertex> inputs = scope.inputs(name.text());
    int[] places = index.places().get(statementsRead.add(name.text(), 1));
    int size = inputs.size() / index.count();
    Distribution.Support support = law.support();
    if (support.isDiscrete() || support.shape().stream().reduce(1, (a, b) -> a * b) != size) {
      throw new InvalidInputException(
          "has laws of unlike values; give all its elements laws of one kind and size");
    }
    if (support.lower().variesByPoint() || support.upper().variesByPoint()) {
      throw new InvalidInputException(
          "has a bound that depends on another parameter; give it fixed bounds and scale it, as in"
              + " u ~ uniform(0, 1) and "
              + name.text()
              + " = bound * u");
    }
    IntFunction<List<Vertex>> own =
        row -> inputs.subList(places[row] * size, (places[row] + 1) * size);
    List<Integer> shape =
        Stream.concat(Stream.of(places.length), support.shape().stream()).toList();
    Tensor left =
        places.length == 1 && law.rows() == Tensor.SINGLE
            ? Tensor.of(Tensor.SINGLE, support.shape(), own.apply(0))
            : layout.rolled(
                Tensor.of(
                    Tensor.SINGLE,
                    shape,
                    IntStream.range(0, places.length)
                        .boxed()
                        .flatMap(row -> own.apply(row).stream())
                        .toList()));
    Declaration prior = Declaration.of(layout, name, statement.right().token(), law, left);
    double[] lower = Observations.byRow(support.lower(), places.length);
    double[] upper = Observations.byRow(support.upper(), places.length);
    Element[] elements = parameters.computeIfAbsent(name.text(), any -> new Element[index.count()]);
    for (int row = 0; row < places.length; row++) {
      elements[places[row]] =
          new Element(
              index.nameOf(name.text(), places[row]),
              prior,
              row,
              support.space().map(IndexedSpace::of).orElse(new NumberLine(lower[row], upper[row])),
              own.apply(row));
    }
    return priors.add(prior);
  }
}
