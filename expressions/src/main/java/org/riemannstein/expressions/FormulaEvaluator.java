package org.riemannstein.expressions;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.CosineSeries;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Indexing;
import org.riemannstein.expressions.arrays.MatrixAlgebra;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.expressions.syntax.Mistakes;
import org.riemannstein.expressions.syntax.Syntax;
import org.riemannstein.expressions.syntax.Token;
import org.riemannstein.tables.NearestWord;

/** Gives a syntax tree its value. It records each mistake with its place, and goes on. */
public final class FormulaEvaluator {
  private static final Map<String, Op> OPERATORS =
      ImmutableMap.<String, Op>builder()
          .put("+", Op.ADD)
          .put("-", Op.SUBTRACT)
          .put("*", Op.MULTIPLY)
          .put("/", Op.DIVIDE)
          .put("^", Op.POW)
          .put("**", Op.POW)
          .put("<", Op.LESS)
          .put("<=", Op.AT_MOST)
          .put(">", Op.GREATER)
          .put(">=", Op.AT_LEAST)
          .put("==", Op.EQUAL)
          .put("!=", Op.UNEQUAL)
          .buildOrThrow();
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "e", Math.E, "inf", Double.POSITIVE_INFINITY);

  private final Broadcasting layout;
  private final Graph graph;
  private final Scope scope;
  private final Functions functions;
  private final Mistakes mistakes;

  /** Evaluates in a layout's graph. */
  public FormulaEvaluator(
      Broadcasting layout, Scope scope, Functions functions, Mistakes mistakes) {
    this.layout = layout;
    graph = layout.graph();
    this.scope = scope;
    this.functions = functions;
    this.mistakes = mistakes;
  }

  /** Returns a formula's value, or {@link Tensor#FAULTY}. */
  public Tensor evaluate(Syntax syntax) {
    if (syntax instanceof Syntax.Chain chain) {
      Tensor result = evaluate(chain.parts().get(0));
      for (int k = 0; k < chain.operators().size(); k++) {
        Token operator = chain.operators().get(k);
        result =
            apply(
                operator,
                List.of(result, evaluate(chain.parts().get(k + 1))),
                pair -> binary(operator.text(), pair));
      }
      return result;
    }
    if (syntax instanceof Syntax.Call call) {
      return call(call);
    }
    if (syntax instanceof Syntax.Indexed indexed) {
      return scope
          .element(indexed)
          .map(name -> evaluate(new Syntax.Word(name)))
          .orElseGet(() -> indexed(indexed));
    }
    if (syntax instanceof Syntax.Negated negated) {
      return apply(
          negated.token(),
          List.of(evaluate(negated.operand())),
          one -> layout.map(one, own -> graph.negate(own.get(0))));
    }
    if (syntax instanceof Syntax.Member member) {
      return apply(
          member.token(),
          List.of(evaluate(member.base())),
          one -> member(one.get(0), member.token().text()));
    }
    if (syntax instanceof Syntax.Listed listed) {
      return apply(listed.token(), all(listed.parts()), this::listed);
    }
    return apply(syntax.token(), List.of(), none -> word(syntax.token()));
  }

  /** Does some work on values unless one is faulty, and blames a refusal on a word. */
  public Tensor apply(Token word, List<Tensor> values, Function<List<Tensor>, Tensor> work) {
    return values.stream().anyMatch(Tensor::isFaulty)
        ? Tensor.FAULTY
        : attempt(word, () -> work.apply(values)).orElse(Tensor.FAULTY);
  }

  /** Does some work, and blames a refusal on a word. */
  public <T> Optional<T> attempt(Token word, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InvalidInputException e) {
      mistakes.add(word, e);
      return Optional.empty();
    }
  }

  /** Returns the values of some formulas. */
  public List<Tensor> all(List<Syntax> items) {
    return items.stream().map(this::evaluate).toList();
  }

  private Tensor word(Token word) {
    if (word.kind() == Token.Kind.NUMBER) {
      double value = Double.parseDouble(word.text());
      if (Double.isInfinite(value)) {
        throw new InvalidInputException("is too large; numbers go up to about 1e308");
      }
      return Tensor.of(graph.constant(value));
    }
    if (word.kind() == Token.Kind.SYMBOL) {
      throw new InvalidInputException("makes a slice, which only an index can be; list the values");
    }
    return word.kind() == Token.Kind.LABEL
        ? Tensor.ofText(Tensor.SINGLE, List.of(word.text()))
        : name(word);
  }

  private Tensor name(Token word) {
    String name = word.text();
    int dot = name.indexOf('.');
    return scope
        .find(word)
        .or(() -> Optional.ofNullable(CONSTANTS.get(name)).map(graph::constant).map(Tensor::of))
        .or(
            () ->
                dot > 0
                    ? scope
                        .find(word.renamed(word.kind(), name.substring(0, dot)))
                        .map(base -> member(base, name.substring(dot + 1)))
                    : Optional.empty())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    functions.names().contains(name)
                        ? "is a function; write " + name + "(...)"
                        : "is not a variable; "
                            + NearestWord.hint(
                                name,
                                Stream.concat(scope.names().stream(), Stream.of("pi")).toList())));
  }

  private Tensor member(Tensor base, String name) {
    return base.isFaulty() ? base : new Indexing(layout).member(base, name);
  }

  private Tensor binary(String symbol, List<Tensor> pair) {
    Op op = OPERATORS.get(symbol);
    if (op == null) {
      return new MatrixAlgebra(layout).product(pair.get(0), pair.get(1));
    }
    if ((op == Op.EQUAL || op == Op.UNEQUAL) && pair.stream().allMatch(Tensor::isText)) {
      int rows = Broadcasting.sharedRows(Lists.transform(pair, Tensor::rows));
      double[] holds =
          IntStream.range(0, Math.max(1, rows))
              .mapToDouble(
                  row ->
                      (pair.stream()
                                      .map(own -> own.text().get(own.isByRow() ? row : 0))
                                      .distinct()
                                      .count()
                                  == 1)
                              == (op == Op.EQUAL)
                          ? 1
                          : 0)
              .toArray();
      return Tensor.of(
          rows,
          List.of(),
          List.of(rows == Tensor.SINGLE ? graph.constant(holds[0]) : graph.column(holds)));
    }
    return layout.map(pair, own -> graph.apply(op, own.get(0), own.get(1)));
  }

  private Tensor listed(List<Tensor> items) {
    if (items.isEmpty()
        || items.stream()
            .anyMatch(item -> item.isText() || !item.shape().equals(items.get(0).shape()))) {
      throw new InvalidInputException("needs numbers, or lists of one length, such as [0, 0, 1]");
    }
    return Tensor.of(
        Broadcasting.sharedRows(Lists.transform(items, Tensor::rows)),
        Stream.concat(Stream.of(items.size()), items.get(0).shape().stream()).toList(),
        items.stream().flatMap(item -> item.entries().stream()).toList());
  }

  private Tensor indexed(Syntax.Indexed indexed) {
    return apply(
        indexed.token(),
        List.of(evaluate(indexed.base())),
        one -> {
          Tensor base = one.get(0);
          List<Integer> extent = base.extent();
          if (indexed.indices().isEmpty() || indexed.indices().size() > extent.size()) {
            throw new InvalidInputException(
                "gives "
                    + indexed.indices().size()
                    + " indices to "
                    + base.describe()
                    + "; "
                    + (extent.isEmpty() ? "leave them out" : "give from 1 to " + extent.size()));
          }
          List<Indexing.Places> axes = new ArrayList<>();
          for (Syntax index : indexed.indices()) {
            int length = extent.get(axes.size());
            if (index instanceof Syntax.Slice slice) {
              Optional<Tensor> from = slice.from().map(this::evaluate);
              Optional<Tensor> to = slice.to().map(this::evaluate);
              if (from.filter(Tensor::isFaulty).or(() -> to.filter(Tensor::isFaulty)).isPresent()) {
                return Tensor.FAULTY;
              }
              axes.add(Indexing.slice(from, to, length));
            } else {
              Tensor value = evaluate(index);
              if (value.isFaulty()
                  || (value.isNumber() && value.number().variesByRow() && extent.size() == 1)) {
                return value.isFaulty() ? value : new Indexing(layout).choose(base, value.number());
              }
              axes.add(Indexing.places(value, length, axes.isEmpty() ? base.labels() : List.of()));
            }
          }
          return new Indexing(layout).pick(base, axes);
        });
  }

  private Tensor call(Syntax.Call call) {
    String name = call.token().text();
    List<Syntax> arguments = call.parts();
    Optional<Tensor> series =
        scope.names().contains(name) && !functions.names().contains(name) && arguments.size() == 1
            ? attempt(call.token(), () -> scope.find(call.token()))
                .flatMap(found -> found)
                .filter(
                    found ->
                        found.isFaulty()
                            || (found.space() != null && found.space().has(CosineSeries.class)))
            : Optional.empty();
    if (series.isPresent()) {
      return apply(
          call.token(),
          List.of(series.get(), evaluate(arguments.get(0))),
          pair -> cosineSum(pair.get(0), layout.withRank(pair.get(1), 0)));
    }
    // A misspelt function may be dot or sum, so nothing inside it counts as a mistake.
    return attempt(call.token(), () -> functions.find(name, arguments.size()))
        .map(
            function -> {
              if (name.equals(Functions.SUM)) {
                return apply(
                    call.token(),
                    List.of(
                        apply(
                            call.token(),
                            List.of(),
                            none -> scope.summand(() -> evaluate(arguments.get(0))))),
                    values -> function.apply(layout, values));
              }
              return apply(
                  call.token(),
                  functions.pairsVectors(name) ? pair(arguments) : all(arguments),
                  values -> function.apply(layout, values));
            })
        .orElse(Tensor.FAULTY);
  }

  /** Returns the value of a function that is given by its cosine terms. */
  private Tensor cosineSum(Tensor series, Tensor place) {
    if (place.isKnown()
        && Arrays.stream(Lowering.valuesOf(place.number())).anyMatch(t -> !(t >= 0 && t <= 1))) {
      throw new InvalidInputException(
          "is a function on [0, 1], and is given a place outside that; scale the places");
    }
    Vertex sum = series.number();
    for (int k = 1; k < series.size(); k++) {
      Vertex wave =
          graph.apply(Op.COS, graph.multiply(graph.constant(k * Math.PI), place.number()));
      sum =
          graph.add(
              sum,
              graph.multiply(
                  series.entries().get(k), graph.multiply(graph.constant(Math.sqrt(2)), wave)));
    }
    return Tensor.of(
        Broadcasting.sharedRows(List.of(series.rows(), place.rows())), List.of(), List.of(sum));
  }

  private List<Tensor> pair(List<Syntax> arguments) {
    List<Optional<IntFunction<Tensor>>> open = arguments.stream().map(scope::open).toList();
    Tensor[] values = new Tensor[2];
    int size = 0;
    for (int k = 0; k < 2; k++) {
      Syntax argument = arguments.get(k);
      values[k] =
          open.get(k).isEmpty()
              ? scope.whole(argument).orElseGet(() -> evaluate(argument))
              : Tensor.FAULTY;
      size = Math.max(size, values[k].size());
    }
    int known = size;
    for (int k = 0; k < 2 && (known > 0 || open.stream().allMatch(Optional::isPresent)); k++) {
      Token word = arguments.get(k).token();
      values[k] =
          open.get(k)
              .map(row -> apply(word, List.of(), none -> row.apply(known)))
              .orElse(values[k]);
    }
    return List.of(values);
  }
}
