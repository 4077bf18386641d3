package org.riemannstein.expressions.laws;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.expressions.FormulaEvaluator;
import org.riemannstein.expressions.Functions;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.expressions.syntax.Mistakes;
import org.riemannstein.expressions.syntax.Parser;
import org.riemannstein.expressions.syntax.Syntax;

/** A plugin's law. Its formulas see one row's arguments, whose vertices stand for every row. */
final class PluginDistribution implements Distribution {
  private final LawPlugin plugin;
  private final Law law;
  private final Broadcasting layout;
  private final Functions functions;
  private final Map<String, Tensor> items = new LinkedHashMap<>();
  private final int rows;
  private final Support support;

  PluginDistribution(
      LawPlugin plugin, LawArguments arguments, Broadcasting layout, Functions functions) {
    this.plugin = plugin;
    this.layout = layout;
    rows = Broadcasting.sharedRows(arguments.values().values().stream().map(Tensor::rows).toList());
    law = plugin.create(arguments);
    this.functions = functions.with(law.functions());
    arguments
        .values()
        .forEach((name, value) -> items.put(name, value.with(Tensor.SINGLE, value.entries())));
    support =
        new Support(
            law.space(),
            law.isDiscrete(),
            evaluate(law.bounds().first(), List.of()).number(),
            evaluate(law.bounds().second(), List.of()).number());
    Vertex ordered = layout.graph().apply(Op.AT_MOST, support.lower(), support.upper());
    if (!ordered.variesByPoint() && Doubles.min(Lowering.valuesOf(ordered)) == 0) {
      throw new InvalidInputException(
          "has its lower bound above its upper one; put the lower first");
    }
  }

  private Tensor evaluate(String formula, List<Vertex> value) {
    Map<String, Tensor> names = new HashMap<>(items);
    if (!value.isEmpty()) {
      names.put(
          "x",
          law.space()
              .map(space -> Tensor.ofPoint(Tensor.SINGLE, space, value))
              .orElseGet(() -> Tensor.of(value.get(0))));
    }
    Mistakes mistakes = new Mistakes();
    FormulaEvaluator evaluator =
        new FormulaEvaluator(
            layout, name -> Optional.ofNullable(names.get(name.text())), functions, mistakes);
    Tensor last = Tensor.FAULTY;
    try {
      for (Syntax.Statement line : Parser.statements(formula)) {
        last = evaluator.evaluate(line.right());
        names.put(line.left().token().text(), last);
      }
      mistakes.throwIfAny();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "cannot take arguments of these sizes: in the law's own formula, " + e.mistakes().get(0));
    }
    return last;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public Support support() {
    return support;
  }

  @Override
  public Vertex logDensity(List<Vertex> value) {
    return evaluate(law.logDensity(), value).number();
  }

  @Override
  public List<Vertex> arguments() {
    return items.values().stream().flatMap(item -> item.entries().stream()).toList();
  }

  @Override
  public double[] draw(double[] arguments, RandomGenerator random) {
    double[][] apart = new double[plugin.arguments().size()][0];
    int k = 0;
    int from = 0;
    for (Tensor item : items.values()) {
      apart[k++] = Arrays.copyOfRange(arguments, from, from + item.size());
      from += item.size();
    }
    return law.draws().draw(apart, random);
  }

  @Override
  public Optional<List<Vertex>> tails(Vertex x) {
    return law.tails()
        .map(
            both ->
                List.of(
                    evaluate(both.first(), List.of(x)).number(),
                    evaluate(both.second(), List.of(x)).number()));
  }

  @Override
  public List<Vertex> locationScale() {
    return law.locationScale().stream()
        .flatMap(both -> Stream.of(both.first(), both.second()))
        .flatMap(formula -> evaluate(formula, List.of()).entries().stream())
        .toList();
  }
}
