package org.riemannstein.api.law;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;

/**
 * A normalised probability law. Its formulas are in the language of models, in {@code x} and the
 * names of its arguments, and are differentiated for it. A formula may start with lines {@code name
 * = ...}, and its last line is its value. Immutable.
 */
public final class Law {
  /** Draws from a law, using no randomness but the generator's. It is called from many threads. */
  @FunctionalInterface
  public interface Draws {
    /**
     * Returns a draw in the coordinates of the law's space. Each argument comes as its entries, row
     * by row; a word or one that was left out has none.
     */
    double[] draw(double[][] arguments, RandomGenerator random);
  }

  /** Two formulas that belong together. */
  public record Formulas(String first, String second) {}

  private final String logDensity;
  private final Draws draws;
  private Optional<Manifold> space = Optional.empty();
  private Formulas bounds = new Formulas("-inf", "inf");
  private boolean isDiscrete;
  private List<NumberFunction> functions = List.of();
  private Optional<Formulas> tails = Optional.empty();
  private Optional<Formulas> locationScale = Optional.empty();

  private Law(String logDensity, Draws draws) {
    this.logDensity = logDensity;
    this.draws = draws;
  }

  /** Starts a law of real numbers, whose draws are given one number for each argument. */
  public static Law ofNumbers(
      String logDensity, ToDoubleBiFunction<double[], RandomGenerator> draws) {
    return new Law(
        logDensity,
        (arguments, random) ->
            new double[] {
              draws.applyAsDouble(
                  Arrays.stream(arguments).flatMapToDouble(Arrays::stream).toArray(), random)
            });
  }

  /**
   * Starts a law of whole numbers from 0, which only data can follow. The entries of its arguments
   * come end to end.
   */
  public static Law ofCounts(
      String logProbability, ToDoubleBiFunction<double[], RandomGenerator> draws) {
    return ofNumbers(logProbability, draws).between("0", "inf").copy(law -> law.isDiscrete = true);
  }

  /**
   * Starts a law on a manifold. Its density is of the manifold's {@link Coordinates}, as a job's
   * formula is.
   */
  public static Law on(Manifold space, String logDensity, Draws draws) {
    return new Law(logDensity, draws).copy(law -> law.space = Optional.of(space));
  }

  /**
   * Returns a copy whose numbers lie between two formulas, either of which may be {@code -inf} or
   * {@code inf}.
   */
  public Law between(String lower, String upper) {
    return copy(law -> law.bounds = new Formulas(lower, upper));
  }

  /**
   * Returns a copy whose formulas may also call these, as for a normalising constant. Functions
   * that differ need different names.
   */
  public Law withFunctions(NumberFunction... own) {
    return copy(law -> law.functions = List.of(own));
  }

  /** Returns a copy that can be truncated, given the logs of P(X ≤ x) and of P(X &gt; x). */
  public Law withTails(String logCdf, String logSurvival) {
    return copy(law -> law.tails = Optional.of(new Formulas(logCdf, logSurvival)));
  }

  /**
   * Returns a copy that says roughly where its mass lies, which lets a sampler take the funnel out
   * of a hierarchy. The two are of x on the whole line, of its log on a half-line, of its logit
   * between two bounds, and of each ambient coordinate on a flat manifold.
   */
  public Law withLocation(String location, String scale) {
    return copy(law -> law.locationScale = Optional.of(new Formulas(location, scale)));
  }

  /** Returns the formula of its log density. */
  public String logDensity() {
    return logDensity;
  }

  /** Returns its sampler. */
  public Draws draws() {
    return draws;
  }

  /** Returns its manifold, unless it is a law of single numbers. */
  public Optional<Manifold> space() {
    return space;
  }

  /** Returns the lower and the upper bound of its numbers. */
  public Formulas bounds() {
    return bounds;
  }

  /** Returns whether its numbers are whole. */
  public boolean isDiscrete() {
    return isDiscrete;
  }

  /** Returns the further functions that its formulas may call. */
  public List<NumberFunction> functions() {
    return functions;
  }

  /** Returns the logs of its lower and its upper tail. */
  public Optional<Formulas> tails() {
    return tails;
  }

  /** Returns its location and its scale. */
  public Optional<Formulas> locationScale() {
    return locationScale;
  }

  private Law copy(Consumer<Law> change) {
    Law law = new Law(logDensity, draws);
    law.space = space;
    law.bounds = bounds;
    law.isDiscrete = isDiscrete;
    law.functions = functions;
    law.tails = tails;
    law.locationScale = locationScale;
    change.accept(law);
    return law;
  }
}
