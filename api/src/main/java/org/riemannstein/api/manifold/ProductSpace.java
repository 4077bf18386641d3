package org.riemannstein.api.manifold;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.riemannstein.api.InvalidInputException;

/**
 * A product of named manifolds, whose points are the factors' points end to end. It has {@link
 * UniformDraws}, {@link CubeMap}, {@link KnownVolume} and {@link GeodesicDistance} where every
 * factor does.
 */
public class ProductSpace implements Manifold {
  private final Map<String, Factor> factors;
  private final int dimension;
  private final int ambientDimension;
  private final Coordinates coordinates;

  /** Multiplies the manifolds in the map's order of iteration. */
  public ProductSpace(Map<String, ? extends Manifold> manifolds) {
    if (manifolds.isEmpty()) {
      throw new InvalidInputException("a product needs at least one factor");
    }
    Map<String, Factor> placed = new LinkedHashMap<>();
    int offset = 0;
    for (Map.Entry<String, ? extends Manifold> entry : manifolds.entrySet()) {
      placed.put(entry.getKey(), new Factor(entry.getValue(), offset));
      offset += entry.getValue().ambientDimension();
    }
    factors = Collections.unmodifiableMap(placed);
    dimension = manifolds.values().stream().mapToInt(Manifold::dimension).sum();
    ambientDimension = offset;
    coordinates = new ProductCoordinates(factors, offset);
  }

  /** Returns the factors by name, in order. */
  public final Map<String, Factor> factors() {
    return factors;
  }

  @Override
  public final int dimension() {
    return dimension;
  }

  @Override
  public final int ambientDimension() {
    return ambientDimension;
  }

  @Override
  public final double[] project(double[] point, double[] vector) {
    return join(factor -> factor.manifold().project(factor.of(point), factor.of(vector)));
  }

  @Override
  public final double[] meanCurvature(double[] point) {
    return join(factor -> factor.manifold().meanCurvature(factor.of(point)));
  }

  @Override
  public final double[] nearestPoint(double[] ambient) {
    return join(factor -> factor.manifold().nearestPoint(factor.of(ambient)));
  }

  @Override
  public final double[] startingPoint(RandomGenerator random) {
    return join(factor -> factor.manifold().startingPoint(random));
  }

  /** Returns {@code name.x1} and so on, or a factor's bare name where it is one number. */
  @Override
  public final Coordinates coordinates() {
    return coordinates;
  }

  @Override
  public final boolean isCompact() {
    return all(factor -> factor.manifold().isCompact());
  }

  @Override
  public final boolean contains(double[] point) {
    return all(factor -> factor.manifold().contains(factor.of(point)));
  }

  @Override
  public final <T> Optional<T> as(Class<T> ability) {
    if (ability.isInstance(this)) {
      return Optional.of(ability.cast(this));
    }
    Abilities shared = new Abilities();
    return ability.isInstance(shared) && all(factor -> factor.manifold().has(ability))
        ? Optional.of(ability.cast(shared))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return factors.values().stream()
        .map(factor -> factor.manifold().toString())
        .collect(Collectors.joining(" × "));
  }

  private boolean all(Predicate<Factor> test) {
    for (Factor factor : factors.values()) {
      if (!test.test(factor)) {
        return false;
      }
    }
    return true;
  }

  private double[] join(Function<Factor, double[]> part) {
    double[] whole = new double[ambientDimension];
    for (Factor factor : factors.values()) {
      factor.put(part.apply(factor), whole);
    }
    return whole;
  }

  private final class Abilities implements UniformDraws, CubeMap, GeodesicDistance, KnownVolume {
    @Override
    public double logVolume() {
      return factors.values().stream()
          .mapToDouble(factor -> of(factor, KnownVolume.class).logVolume())
          .sum();
    }

    @Override
    public double[] drawUniform(RandomGenerator random) {
      return join(factor -> of(factor, UniformDraws.class).drawUniform(random));
    }

    @Override
    public int cubeDimension() {
      return factors.values().stream()
          .mapToInt(factor -> of(factor, CubeMap.class).cubeDimension())
          .sum();
    }

    @Override
    public double[] fromCube(double[] place) {
      double[] whole = new double[ambientDimension];
      int used = 0;
      for (Factor factor : factors.values()) {
        CubeMap map = of(factor, CubeMap.class);
        factor.put(
            map.fromCube(Arrays.copyOfRange(place, used, used + map.cubeDimension())), whole);
        used += map.cubeDimension();
      }
      return whole;
    }

    @Override
    public double distance(double[] x, double[] y) {
      double sum = 0;
      for (Factor factor : factors.values()) {
        double distance = of(factor, GeodesicDistance.class).distance(factor.of(x), factor.of(y));
        sum += distance * distance;
      }
      return Math.sqrt(sum);
    }

    private <T> T of(Factor factor, Class<T> ability) {
      return factor.manifold().as(ability).orElseThrow();
    }
  }
}
