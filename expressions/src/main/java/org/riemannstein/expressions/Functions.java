package org.riemannstein.expressions;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.functions.Intrinsic;
import org.riemannstein.expressions.graph.LikelihoodFunction;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.tables.NearestWord;

/**
 * The functions that a formula may call: the plugins' functions of numbers, and the language's own
 * of arrays.
 */
public final class Functions {
  static final String SUM = "sum";

  /**
   * Words of the language that no plugin may take. It keeps any other that it had before the
   * language did.
   */
  private static final List<String> RESERVED = List.of("dot", SUM);

  private final Map<String, NumberFunction> byName = new TreeMap<>();

  /** Gathers the functions of some plugins, and refuses a name that two of them use. */
  public Functions(Collection<FunctionPlugin> plugins) {
    Map<String, String> owners = new HashMap<>();
    RESERVED.forEach(word -> owners.put(word, "the language itself"));
    for (FunctionPlugin plugin : plugins) {
      for (NumberFunction function : plugin.functions()) {
        // Plugins written for release 1.0.0 may have taken these names, and keep them.
        if (function instanceof LikelihoodFunction) {
          byName.putIfAbsent(function.name(), function);
          continue;
        }
        String owner = "the plugin '" + plugin.name() + "'";
        String other = owners.put(function.name(), owner);
        if (other != null) {
          throw new InvalidInputException(
              owner
                  + " and "
                  + other
                  + " both provide the function '"
                  + function.name()
                  + "'; remove one plugin, or rename its function");
        }
        byName.put(function.name(), function);
      }
    }
  }

  private Functions(Functions base, List<NumberFunction> more) {
    byName.putAll(base.byName);
    more.forEach(function -> byName.put(function.name(), function));
  }

  /** Returns these with a law's own. */
  public Functions with(List<NumberFunction> more) {
    return new Functions(this, more);
  }

  Set<String> names() {
    return Sets.union(
        byName.keySet(),
        Arrays.stream(ArrayFunction.values())
            .map(ArrayFunction::word)
            .collect(ImmutableSet.toImmutableSet()));
  }

  boolean pairsVectors(String name) {
    return !byName.containsKey(name)
        && ArrayFunction.named(name)
            .filter(own -> own == ArrayFunction.DOT || own == ArrayFunction.ANGLE)
            .isPresent();
  }

  /** Returns a function of so many arguments, or complains. */
  BiFunction<Broadcasting, List<Tensor>, Tensor> find(String name, int count) {
    NumberFunction function = byName.get(name);
    if (function == null) {
      ArrayFunction own =
          ArrayFunction.named(name)
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "is not a function; " + NearestWord.hint(name, new TreeSet<>(names()))));
      checkCount(name, own.arity(), count);
      return own::apply;
    }
    Op op = function instanceof Intrinsic intrinsic ? intrinsic.op() : Op.CALL;
    if (op == Op.MIN || op == Op.MAX) {
      checkCount(name, Math.max(2, count), count);
      return (layout, values) ->
          layout.map(
              values,
              own -> own.stream().reduce((a, b) -> layout.graph().apply(op, a, b)).orElseThrow());
    }
    checkCount(name, function.arity(), count);
    return (layout, values) ->
        layout.map(
            values,
            own ->
                op == Op.CALL
                    ? layout.graph().call(function, own)
                    : layout.graph().apply(op, own.toArray(Vertex[]::new)));
  }

  private static void checkCount(String name, int arity, int count) {
    if (count != arity) {
      String usage =
          IntStream.range(0, arity)
              .mapToObj(k -> Character.toString('a' + k))
              .collect(Collectors.joining(", "));
      throw new InvalidInputException(
          "takes "
              + arity
              + (arity == 1 ? " argument" : " arguments")
              + ", not "
              + count
              + "; write "
              + name
              + "("
              + usage
              + ")");
    }
  }
}
