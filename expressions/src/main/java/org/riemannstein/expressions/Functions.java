package org.riemannstein.expressions;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The functions of numbers that an expression may call. */
final class Functions {
  private static final Map<String, Op> BY_NAME = byName();

  private Functions() {}

  static boolean has(String name) {
    return BY_NAME.containsKey(name);
  }

  /** Returns the call, or records why there is none. */
  static Term call(Token name, List<Term> arguments, Mistakes mistakes) {
    Op op = BY_NAME.get(name.text());
    if (op == null) {
      Set<String> known = new TreeSet<>(BY_NAME.keySet());
      known.addAll(List.of("dot", "sum"));
      return mistakes.addUnknown(name, "a function", known);
    }
    int count = arguments.size();
    if (op == Op.MIN || op == Op.MAX) {
      return count >= 2
          ? new Term.Chain(Collections.nCopies(count - 1, op), arguments)
          : mistakes.add(
              name,
              "takes 2 or more arguments, not " + count + "; write " + name.text() + "(a, b)");
    }
    return count == op.arity()
        ? new Term.Call(op, arguments)
        : mistakes.add(name, wrongCount(name, op.arity(), count));
  }

  static String wrongCount(Token name, int arity, int count) {
    String usage = String.join(", ", List.of("a", "b", "c").subList(0, arity));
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

  private static Map<String, Op> byName() {
    Map<String, Op> functions = new LinkedHashMap<>();
    for (Op op : Op.values()) {
      if (op.isFunction()) {
        functions.put(op.name().toLowerCase(Locale.ROOT), op);
      }
    }
    functions.put("ln", Op.LOG);
    return Collections.unmodifiableMap(functions);
  }
}
