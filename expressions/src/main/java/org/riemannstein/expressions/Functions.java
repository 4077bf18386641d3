package org.riemannstein.expressions;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.plugin.FunctionPlugin;

/** The functions of numbers that an expression may call. */
public final class Functions {
  /** Words of the grammar, which take vectors or rows. */
  static final List<String> SPECIAL_FORMS = List.of("dot", "sum");

  /** A word of the grammar too, unless a plugin written for release 1.0.0 has taken it. */
  static final String ANGLE = "angle";

  private final Map<String, NumberFunction> byName = new TreeMap<>();

  /** Gathers the functions of some plugins, and refuses a name that two of them use. */
  public Functions(Collection<FunctionPlugin> plugins) {
    Map<String, String> owners = new HashMap<>();
    SPECIAL_FORMS.forEach(word -> owners.put(word, "the language itself"));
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

  boolean has(String name) {
    return byName.containsKey(name);
  }

  /** Returns the call, or records why there is none. */
  Syntax call(Token name, List<Syntax> arguments, Mistakes mistakes) {
    NumberFunction function = byName.get(name.text());
    if (function == null) {
      Set<String> known = new TreeSet<>(byName.keySet());
      known.addAll(SPECIAL_FORMS);
      known.add(ANGLE);
      return mistakes.addUnknown(name, "a function", known);
    }
    int count = arguments.size();
    Op op = function instanceof Intrinsic intrinsic ? intrinsic.op() : Op.CALL;
    if (op == Op.MIN || op == Op.MAX) {
      return count >= 2
          ? new Syntax.Chain(Collections.nCopies(count - 1, op), arguments)
          : mistakes.add(
              name,
              "takes 2 or more arguments, not " + count + "; write " + name.text() + "(a, b)");
    }
    if (count != function.arity()) {
      return mistakes.add(name, wrongCount(name, function.arity(), count));
    }
    return op == Op.CALL
        ? new Syntax.Application(function, arguments)
        : new Syntax.Call(op, arguments);
  }

  static String wrongCount(Token name, int arity, int count) {
    String usage =
        IntStream.range(0, arity)
            .mapToObj(k -> Character.toString('a' + k))
            .collect(Collectors.joining(", "));
    return "takes "
        + arity
        + (arity == 1 ? " argument" : " arguments")
        + ", not "
        + count
        + "; write "
        + name.text()
        + "("
        + usage
        + ")";
  }
}
