package org.riemannstein.api.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Symmetry;

/**
 * What a scientist would print of a posterior: its numbers, its credible regions, its modes and its
 * evidence.
 */
public interface Summary extends Outcome {
  /** Returns the probability that each interval and region holds. */
  double level();

  /** Returns each variable that is a plain number, and then each integrand, by name. */
  Map<String, Quantity> quantities();

  /** Returns each curved factor by name. A manifold that is no product is named {@code x}. */
  Map<String, Region> factors();

  /** Returns the modes that valleys set apart, heaviest first; none unless there are several. */
  List<SeparateMode> modes();

  /** Returns log ∫ p dV for the density as it is written, where there is one. */
  Optional<Figure> logEvidence();

  /**
   * Returns the log of a compact manifold's volume. Subtract it from the log evidence for a uniform
   * prior. A model, which states its priors, has none.
   */
  OptionalDouble logVolume();

  /** Returns the further figures that plugins' queries gave, by name. */
  default Map<String, Figure> figures() {
    return Map.of();
  }

  /**
   * Writes so many equally weighted draws as CSV, whole or not at all. It refuses to overwrite an
   * input.
   */
  void writeDraws(Path file, int count);

  /**
   * Writes the posterior's density as a map, whole or not at all: at each vertex of a mesh, as PLY.
   */
  default void writeMap(Path file) {
    throw new InvalidInputException("this summary has no map");
  }

  /** One number. A moment that does not exist is NaN, with no margin. */
  interface Quantity {
    /** Returns the mean. */
    Figure mean();

    /** Returns the standard deviation. */
    Figure sd();

    /** Returns the lower end of the interval, which leaves as much below it as above. */
    Figure lower();

    /** Returns the median. */
    Figure median();

    /** Returns the upper end of the interval. */
    Figure upper();

    /**
     * Returns the period of an angle. Its mean is then the circular one, and its other figures are
     * unwrapped round that.
     */
    default OptionalDouble period() {
      return OptionalDouble.empty();
    }

    /**
     * Returns how well the chains have mixed in it, where the figures come from chains that the job
     * supplies or names.
     */
    default Optional<Mixing> mixing() {
      return Optional.empty();
    }
  }

  /**
   * The diagnostics of Vehtari and others (Bayesian Analysis 16, 2021), as R's posterior gives
   * them. They are NaN for a constant.
   *
   * @param rhat the rank-normalised split R-hat
   * @param essBulk the effective sample size of the ranks
   * @param essTail the lesser of those of the 5% and 95% quantiles
   * @param average the plain average, with its own margin
   * @param oddChain the chain, from 1, that stands apart, if the chains disagree by more than
   *     chance
   */
  record Mixing(double rhat, double essBulk, double essTail, Figure average, OptionalInt oddChain) {
    /**
     * Returns by what factor control variates cut the square of a mean's margin, if they moved it.
     */
    public OptionalDouble gain(Quantity quantity) {
      Figure mean = quantity.mean();
      return quantity.period().isEmpty()
              && Math.abs(mean.value() - average.value())
                  > 1e-6 * average.margin() + 64 * Math.ulp(mean.value())
          ? OptionalDouble.of(Math.pow(average.margin() / mean.margin(), 2))
          : OptionalDouble.empty();
    }
  }

  /**
   * One curved factor. Distances respect any {@link Symmetry}, and a volume counts equivalent
   * points once.
   */
  interface Region {
    /** Returns the factor, and its place in an ambient point. */
    Factor factor();

    /** Returns the point nearest to the mean, in the factor's own coordinates, in a new array. */
    double[] centre();

    /**
     * Returns whether the mass gathers round the centre, as it does not on a ring or between two
     * poles.
     */
    boolean isCentred();

    /**
     * Returns the radius of the ball round the centre that holds the level: in degrees, if it
     * {@link #isAngular}.
     */
    Figure radius();

    /**
     * Returns whether distances on the factor are angles. If not, they are lengths in its own
     * units.
     */
    default boolean isAngular() {
      return true;
    }

    /**
     * Returns the volume of the smallest region that holds the level, where it can be found:
     * steradians on the 2-sphere.
     */
    Optional<Figure> volume();

    /**
     * Returns the most probable place in the factor's own coordinates, where it is found, as on a
     * mesh.
     */
    default Optional<double[]> peak() {
      return Optional.empty();
    }
  }

  /** One of several modes. */
  interface SeparateMode {
    /** Returns its peak in the manifold's coordinates, in a new array. */
    double[] place();

    /** Returns its share of the probability. */
    Figure mass();
  }
}
