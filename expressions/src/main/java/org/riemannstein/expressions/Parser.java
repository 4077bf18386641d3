package org.riemannstein.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.Token.Kind;

/** The grammar, by recursive descent. A syntax error stops it; other mistakes are gathered. */
final class Parser {
  static final int MAX_DEPTH = 64;
  private static final Map<String, Op> COMPARISONS =
      Map.of(
          "<",
          Op.LESS,
          "<=",
          Op.AT_MOST,
          ">",
          Op.GREATER,
          ">=",
          Op.AT_LEAST,
          "==",
          Op.EQUAL,
          "!=",
          Op.UNEQUAL);

  private final Lexer tokens;
  private final Scope scope;
  private final Functions functions;
  private final Mistakes mistakes;
  private int depth;

  Parser(Lexer tokens, Scope scope, Functions functions, Mistakes mistakes) {
    this.functions = functions;
    this.tokens = tokens;
    this.scope = scope;
    this.mistakes = mistakes;
  }

  Syntax parse() {
    Syntax whole = comparison();
    Token extra = tokens.peek();
    if (extra.kind() != Kind.END) {
      throw unexpected(extra, "has no place here; remove it or check the brackets");
    }
    return whole;
  }

  private Syntax comparison() {
    Syntax left = additive();
    Op op = tokens.peek().kind() == Kind.SYMBOL ? COMPARISONS.get(tokens.peek().text()) : null;
    if (op == null) {
      return left;
    }
    tokens.next();
    Syntax right = additive();
    Token after = tokens.peek();
    if (after.kind() == Kind.SYMBOL && COMPARISONS.containsKey(after.text())) {
      throw refusal(after, "chains two comparisons; write (a < b) * (b < c)");
    }
    return Syntax.binary(op, left, right);
  }

  private Syntax additive() {
    List<Op> operators = new ArrayList<>();
    List<Syntax> operands = new ArrayList<>(List.of(multiplicative()));
    while (tokens.peek().is("+") || tokens.peek().is("-")) {
      operators.add(tokens.next().is("+") ? Op.ADD : Op.SUBTRACT);
      operands.add(multiplicative());
    }
    return operators.isEmpty() ? operands.get(0) : new Syntax.Chain(operators, operands);
  }

  private Syntax multiplicative() {
    List<Op> operators = new ArrayList<>();
    List<Syntax> operands = new ArrayList<>(List.of(signed()));
    while (tokens.peek().is("*") || tokens.peek().is("/")) {
      operators.add(tokens.next().is("*") ? Op.MULTIPLY : Op.DIVIDE);
      operands.add(signed());
    }
    return operators.isEmpty() ? operands.get(0) : new Syntax.Chain(operators, operands);
  }

  /** Every kind of nesting passes through here, so this is where depth is counted. */
  private Syntax signed() {
    if (depth > MAX_DEPTH) {
      throw refusal(
          tokens.peek(), "is nested more than " + MAX_DEPTH + " deep; use fewer brackets");
    }
    depth++;
    Syntax term;
    if (tokens.accept("-")) {
      term = Syntax.binary(Op.MULTIPLY, new Syntax.Constant(-1), signed());
    } else if (tokens.accept("+")) {
      term = signed();
    } else {
      term = primary();
      if (tokens.accept("^") || tokens.accept("**")) {
        term = new Syntax.Call(Op.POW, List.of(term, signed()));
      }
    }
    depth--;
    return term;
  }

  private Syntax primary() {
    Token token = tokens.next();
    if (token.kind() == Kind.NUMBER) {
      double value = Double.parseDouble(token.text());
      return Double.isFinite(value)
          ? new Syntax.Constant(value)
          : mistakes.add(token, "is too large; numbers go up to about 1e308");
    }
    if (token.kind() == Kind.NAME && tokens.peek().is("(")) {
      return call(token, tokens.next());
    }
    if (token.isName()) {
      return scope.scalar(
          tokens.peek().is("[") && scope.hasArray(token.text()) ? indexed(token) : token);
    }
    if (token.is("(")) {
      Syntax inner = comparison();
      close(token);
      return inner;
    }
    if (token.is("[")) {
      list(token);
      return scope.misplaced(
          token, "starts a vector where a number must stand; use it in dot(a, b)");
    }
    throw refusal(token, "comes where a value must stand; put a number, a name or '(' there");
  }

  /** Reads the rest of a column's name such as R[2,1]. */
  private Token indexed(Token array) {
    Token open = tokens.next();
    List<String> indices = new ArrayList<>();
    do {
      Token index = tokens.next();
      if (index.kind() != Kind.NUMBER) {
        throw refusal(index, "is no index; write a number, or put the whole name in backquotes");
      }
      indices.add(index.text());
    } while (tokens.accept(","));
    close(open);
    return new Token(
        Kind.QUOTED_NAME, array.text() + "[" + String.join(",", indices) + "]", array.position());
  }

  private Syntax call(Token name, Token open) {
    if (name.text().equals("dot")
        || (name.text().equals(Functions.ANGLE) && !functions.has(Functions.ANGLE))) {
      return ofVectors(name, open);
    }
    if (name.text().equals("sum")) {
      scope.enterSum(name);
      List<Syntax> body = list(open);
      scope.leaveSum();
      return body.size() == 1
          ? new Syntax.Sum(body.get(0))
          : mistakes.add(name, Functions.wrongCount(name, 1, body.size()));
    }
    if (functions.has(name.text())) {
      return functions.call(name, list(open), mistakes);
    }
    Syntax standIn = functions.call(name, List.of(), mistakes);
    scope.enterUnknownCall();
    list(open);
    scope.leaveUnknownCall();
    return standIn;
  }

  private Syntax ofVectors(Token name, Token open) {
    boolean isAngle = name.text().equals(Functions.ANGLE);
    List<Vector> vectors = new ArrayList<>();
    if (!tokens.peek().is(")")) {
      do {
        vectors.add(
            isAngle && startsNumber() ? Vector.Known.literal(List.of(comparison())) : vector(name));
      } while (tokens.accept(","));
    }
    close(open);
    if (vectors.size() != 2) {
      return mistakes.add(name, Functions.wrongCount(name, 2, vectors.size()));
    }
    return isAngle
        ? scope.angle(name, vectors.get(0), vectors.get(1))
        : scope.dot(name, vectors.get(0), vectors.get(1));
  }

  /** One angle may be written without brackets, as in angle(theta1, pi / 2). */
  private boolean startsNumber() {
    Token first = tokens.peek();
    return !first.is("[")
        && !(first.isName() && endsArgument(tokens.peek(1)) && !first.text().equals("pi"));
  }

  private Vector vector(Token function) {
    Token first = tokens.peek();
    if (first.isName() && endsArgument(tokens.peek(1))) {
      return scope.vector(tokens.next());
    }
    if (tokens.accept("[")) {
      List<Syntax> entries = list(first);
      if (!endsArgument(tokens.peek())) {
        throw unexpected(
            tokens.peek(),
            "cannot follow a vector; do arithmetic outside " + function.text() + "(a, b)");
      }
      if (!entries.isEmpty()) {
        return Vector.Known.literal(entries);
      }
    } else {
      scope.enterUnknownCall();
      comparison();
      scope.leaveUnknownCall();
    }
    mistakes.add(
        first,
        "does not start a vector; "
            + function.text()
            + " takes a whole point, y, or a list such as [0, 0, 1]");
    return Vector.Open.FAULTY;
  }

  private static boolean endsArgument(Token token) {
    return token.is(",") || token.is(")") || token.kind() == Kind.END;
  }

  private List<Syntax> list(Token open) {
    List<Syntax> items = new ArrayList<>();
    if (!tokens.peek().is(partnerOf(open))) {
      do {
        items.add(comparison());
      } while (tokens.accept(","));
    }
    close(open);
    return items;
  }

  private void close(Token open) {
    String partner = partnerOf(open);
    if (!tokens.accept(partner)) {
      throw unexpected(
          tokens.peek(),
          "comes before the '"
              + open.text()
              + "' at character "
              + open.position()
              + " is closed; add '"
              + partner
              + "'");
    }
  }

  private static String partnerOf(Token open) {
    return open.is("[") ? "]" : ")";
  }

  /** Refuses a token that follows a complete value. */
  private static InvalidInputException unexpected(Token token, String otherwise) {
    if (token.is("[")) {
      return refusal(token, "cannot index a value; name the coordinate itself, such as x1");
    }
    boolean startsValue = token.isName() || token.kind() == Kind.NUMBER || token.is("(");
    return refusal(
        token, startsValue ? "follows a value; put an operator such as * before it" : otherwise);
  }

  private static InvalidInputException refusal(Token token, String complaint) {
    return new InvalidInputException(token.blame(complaint));
  }
}
