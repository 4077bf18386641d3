package org.riemannstein.expressions.laws;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.expressions.FormulaEvaluator;
import org.riemannstein.expressions.Functions;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.syntax.Syntax;
import org.riemannstein.tables.NearestWord;

/** Reads the right side of ~: a plugin's law, a mixture of laws, or a truncated one. */
public final class Laws {
  private static final String MIXTURE = "mixture";
  private static final String TRUNCATED = "truncated";

  private final Map<String, LawPlugin> plugins;
  private final Broadcasting layout;
  private final Functions functions;
  private final FormulaEvaluator evaluator;

  /** Takes the installed laws, and what evaluates their arguments and records the mistakes. */
  public Laws(
      List<LawPlugin> plugins,
      Broadcasting layout,
      Functions functions,
      FormulaEvaluator evaluator) {
    this.plugins = Maps.uniqueIndex(plugins, LawPlugin::name);
    this.layout = layout;
    this.functions = functions;
    this.evaluator = evaluator;
  }

  /** Returns the distribution, unless a mistake was recorded. */
  public Optional<Distribution> read(Syntax syntax) {
    return evaluator.attempt(syntax.token(), () -> make(syntax)).flatMap(made -> made);
  }

  private Optional<Distribution> make(Syntax syntax) {
    if (!(syntax instanceof Syntax.Call call)) {
      throw new InvalidInputException(
          "stands where a law must; write one with its arguments, such as normal(0, 1)");
    }
    String name = call.token().text();
    List<Syntax> arguments = call.parts();
    if (name.equals(MIXTURE) || name.equals(TRUNCATED)) {
      return combined(name.equals(MIXTURE), arguments);
    }
    LawPlugin plugin = plugins.get(name);
    if (plugin == null) {
      throw new InvalidInputException(
          "is not a law; "
              + NearestWord.hint(
                  name, Sets.union(plugins.keySet(), ImmutableSet.of(MIXTURE, TRUNCATED))));
    }
    List<LawArgument> declared = plugin.arguments();
    if (arguments.size() > declared.size()
        || arguments.size() < declared.stream().filter(LawArgument::isRequired).count()) {
      throw new InvalidInputException(
          "has "
              + arguments.size()
              + (arguments.size() == 1 ? " argument" : " arguments")
              + "; write "
              + name
              + declared.stream()
                  .map(LawArgument::name)
                  .collect(Collectors.joining(", ", "(", ")")));
    }
    List<Tensor> values = evaluator.all(arguments);
    return values.stream().anyMatch(Tensor::isFaulty)
        ? Optional.empty()
        : Optional.of(
            new PluginDistribution(
                plugin, new LawArguments(layout, declared, values), layout, functions));
  }

  private Optional<Distribution> combined(boolean isMixture, List<Syntax> arguments) {
    if (isMixture ? arguments.size() < 3 : arguments.size() != 3) {
      throw new InvalidInputException(
          "has "
              + arguments.size()
              + " arguments; write "
              + (isMixture
                  ? "mixture(weights, law, law, ...)"
                  : "truncated(law, lower, upper), with -inf or inf for an open end"));
    }
    List<Tensor> values =
        evaluator.all(isMixture ? arguments.subList(0, 1) : arguments.subList(1, 3));
    List<Optional<Distribution>> read =
        (isMixture ? arguments.subList(1, arguments.size()) : arguments.subList(0, 1))
            .stream().map(this::read).toList();
    if (values.stream().anyMatch(Tensor::isFaulty) || read.contains(Optional.empty())) {
      return Optional.empty();
    }
    List<Distribution> parts = read.stream().map(Optional::orElseThrow).toList();
    return Optional.of(
        isMixture
            ? MixtureDistribution.of(layout, values.get(0), parts)
            : TruncatedDistribution.of(
                layout.graph(),
                parts.get(0),
                layout.withRank(values.get(0), 0),
                layout.withRank(values.get(1), 0)));
  }
}
