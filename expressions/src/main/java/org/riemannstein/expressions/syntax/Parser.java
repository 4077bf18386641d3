package org.riemannstein.expressions.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.syntax.Token.Kind;

/** The grammar of formulas and models, by recursive descent. A mistake in it stops the parse. */
public final class Parser {
  /** The deepest nesting. */
  public static final int MAX_DEPTH = 64;

  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private final Lexer tokens;
  private int depth;

  private Parser(Lexer tokens) {
    this.tokens = tokens;
  }

  /** Parses one formula. */
  public static Syntax formula(String text) {
    Parser parser = new Parser(new Lexer(text, false));
    Syntax whole = parser.comparison();
    parser.end();
    return whole;
  }

  /**
   * Parses lines of the forms a ~ b, a = b and a += b. A line with no sign is given the sign = and
   * no name.
   */
  public static List<Syntax.Statement> statements(String text) {
    Parser parser = new Parser(new Lexer(text, true));
    List<Syntax.Statement> statements = new ArrayList<>();
    while (parser.tokens.peek().kind() != Kind.END) {
      Syntax left = parser.comparison();
      Token sign = parser.tokens.peek();
      statements.add(
          sign.is("~") || sign.is("=") || sign.is("+=")
              ? new Syntax.Statement(left, parser.tokens.next(), parser.comparison())
              : new Syntax.Statement(
                  new Syntax.Word(left.token().renamed(Kind.NAME, "")),
                  left.token().renamed(Kind.SYMBOL, "="),
                  left));
      parser.end();
    }
    return statements;
  }

  private void end() {
    Token extra = tokens.next();
    if (extra.kind() != Kind.END && extra.kind() != Kind.LINE_END) {
      throw unexpected(
          extra,
          extra.is(":")
              ? "makes a slice only in square brackets; for a choice, use if(condition, a, b)"
              : "has no place here; remove it or check the brackets");
    }
  }

  private Syntax comparison() {
    Syntax whole =
        chain(
            COMPARISONS,
            () -> chain(Set.of("+", "-"), () -> chain(Set.of("*", "/", "@"), this::signed)));
    if (whole instanceof Syntax.Chain chain
        && chain.operators().size() > 1
        && COMPARISONS.contains(chain.token().text())) {
      throw chain.operators().get(1).refusal("chains two comparisons; write (a < b) * (b < c)");
    }
    return whole;
  }

  private Syntax chain(Set<String> symbols, Supplier<Syntax> operand) {
    List<Token> operators = new ArrayList<>();
    List<Syntax> operands = new ArrayList<>(List.of(operand.get()));
    while (tokens.peek().kind() == Kind.SYMBOL && symbols.contains(tokens.peek().text())) {
      operators.add(tokens.next());
      operands.add(operand.get());
    }
    return operators.isEmpty() ? operands.get(0) : new Syntax.Chain(operators, operands);
  }

  /** Every kind of nesting passes through here, so this is where depth is counted. */
  private Syntax signed() {
    int before = depth;
    descend();
    Token first = tokens.peek();
    Syntax term;
    if (tokens.accept("-")) {
      term = new Syntax.Negated(first, signed());
    } else if (tokens.accept("+")) {
      term = signed();
    } else {
      term = postfix(primary());
      if (tokens.peek().is("^") || tokens.peek().is("**")) {
        term = new Syntax.Chain(List.of(tokens.next()), List.of(term, signed()));
      }
    }
    depth = before;
    return term;
  }

  private void descend() {
    if (depth++ > MAX_DEPTH) {
      throw tokens.peek().refusal("is nested more than " + MAX_DEPTH + " deep; use fewer brackets");
    }
  }

  private Syntax postfix(Syntax base) {
    Token next = tokens.peek();
    if (tokens.accept("[")) {
      descend();
      return postfix(new Syntax.Indexed(next, base, list(next, this::index)));
    }
    if (next.is(".") && tokens.peek(1).kind() == Kind.NAME) {
      descend();
      tokens.next();
      return postfix(new Syntax.Member(tokens.next(), base));
    }
    return base;
  }

  private Syntax index() {
    Optional<Syntax> from = tokens.peek().is(":") ? Optional.empty() : Optional.of(comparison());
    Token colon = tokens.peek();
    if (!tokens.accept(":")) {
      return from.orElseThrow();
    }
    return new Syntax.Slice(
        colon,
        from,
        tokens.peek().is(",") || tokens.peek().is("]")
            ? Optional.empty()
            : Optional.of(comparison()));
  }

  private Syntax primary() {
    Token token = tokens.next();
    if (token.kind() == Kind.NAME && tokens.peek().is("(")) {
      return new Syntax.Call(token, list(tokens.next(), this::comparison));
    }
    if (token.isName() || token.kind() == Kind.NUMBER || token.kind() == Kind.LABEL) {
      return new Syntax.Word(token);
    }
    if (token.is("(")) {
      Syntax inner = comparison();
      close(token);
      return inner;
    }
    if (token.is("[")) {
      return new Syntax.Listed(token, list(token, this::index));
    }
    throw token.refusal("comes where a value must stand; put a number, a name or '(' there");
  }

  private List<Syntax> list(Token open, Supplier<Syntax> item) {
    List<Syntax> items = new ArrayList<>();
    if (!tokens.peek().is(partnerOf(open))) {
      do {
        items.add(item.get());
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
              + "' at "
              + open.place()
              + " is closed; add '"
              + partner
              + "'",
          open);
    }
  }

  private static String partnerOf(Token open) {
    return open.is("[") ? "]" : ")";
  }

  private static InvalidInputException unexpected(Token token, String otherwise) {
    return unexpected(token, otherwise, token);
  }

  /**
   * Refuses a token that follows a complete value. One on a later line than its bracket more likely
   * starts a statement.
   */
  private static InvalidInputException unexpected(Token token, String otherwise, Token open) {
    boolean startsValue = token.isName() || token.kind() == Kind.NUMBER || token.is("(");
    return token.refusal(
        startsValue && token.line() == open.line()
            ? "follows a value; put an operator such as * before it"
            : otherwise);
  }
}
