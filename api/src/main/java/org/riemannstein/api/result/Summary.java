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
import org.riemannstein.api.table.Convention;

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

  /** Returns the correlation of each quantity with each later one, where there are at most 12. */
  default Map<String, Map<String, Figure>> correlations() {
    return Map.of();
  }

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
   * Writes the posterior's density as a map, whole or not at all: at each vertex of a mesh as PLY,
   * or else the first direction's, as HEALPix if the name ends in .fits and otherwise as CSV.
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
    /**
     * Returns the factor, and its place in an ambient point. A derived direction's lies past the
     * end.
     */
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

    /** Returns the terms in which the job, or else its data, write the factor. */
    default Optional<Convention> convention() {
      return Optional.empty();
    }

    /**
     * Returns each coordinate of that convention by its short name, such as ra. Angles are in
     * degrees.
     */
    default Map<String, Quantity> shown() {
      return Map.of();
    }

    /**
     * Returns the principal axes of the spread round the centre, longest first, in two or three
     * dimensions.
     */
    default List<Axis> axes() {
      return List.of();
    }

    /**
     * Returns the factor's ambient point for a draw in the whole manifold's coordinates. Of
     * symmetric copies it is the one nearest to the centre.
     */
    default Optional<double[]> pointOf(double[] draw) {
      return Optional.empty();
    }

    /**
     * Returns the density of a direction, where the job's density is cheap. The first call may take
     * a second.
     */
    default Optional<DirectionMap> map() {
      return Optional.empty();
    }
  }

  /**
   * A principal axis of a region.
   *
   * @param direction a unit tangent at the centre, or for a rotation the axis in the world that it
   *     turns about
   * @param sd the standard deviation along it, in degrees
   */
  record Axis(List<Double> direction, Figure sd) {}

  /** One of several modes. */
  interface SeparateMode {
    /** Returns its peak in the manifold's coordinates, in a new array. */
    double[] place();

    /** Returns its share of the probability. */
    Figure mass();

    /**
     * Returns the angle in degrees round its place that holds the level of its own mass, where
     * draws alone gave it.
     */
    default Optional<Figure> radius() {
      return Optional.empty();
    }
  }
}
