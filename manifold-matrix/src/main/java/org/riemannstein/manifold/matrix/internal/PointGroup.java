package org.riemannstein.manifold.matrix.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Symmetry;

/**
 * One of the 11 proper crystallographic point groups, acting on the right of a 3 × 3 rotation. The
 * main axis is z, a second twofold axis is x, and a cube's threefold axes are its diagonals. The
 * settings 121 and 312 have their twofold axis along y.
 */
public final class PointGroup implements Symmetry {
  private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  private static final double[] HALF_TURN_ABOUT_X = {1, 0, 0, 0, -1, 0, 0, 0, -1};
  private static final double[] THIRD_TURN_ABOUT_DIAGONAL = {0, 0, 1, 1, 0, 0, 0, 1, 0};

  private static final List<String> SYMBOLS =
      List.of("1", "2", "222", "4", "422", "3", "32", "6", "622", "23", "432", "121", "312");

  /** The largest group of each crystal system. */
  private static final Map<String, String> SYSTEMS =
      new TreeMap<>(
          Map.of(
              "triclinic",
              "1",
              "monoclinic",
              "2",
              "orthorhombic",
              "222",
              "tetragonal",
              "422",
              "trigonal",
              "32",
              "hexagonal",
              "622",
              "cubic",
              "432"));

  private final String symbol;
  private final List<double[]> elements = new ArrayList<>();

  /** Takes a Hermann–Mauguin symbol, or the name of a crystal system. */
  public PointGroup(String name) {
    symbol = SYSTEMS.getOrDefault(name, name);
    if (!SYMBOLS.contains(symbol)) {
      throw new InvalidInputException(
          "'"
              + name
              + "' is not the symmetry of a proper point group; choose from "
              + String.join(", ", SYMBOLS)
              + ", "
              + String.join(", ", SYSTEMS.keySet()));
    }
    List<double[]> generators = new ArrayList<>();
    generators.add(turnAboutZ(symbol.charAt(0) - '0'));
    if (symbol.equals("121") || symbol.equals("312")) {
      generators.add(new double[] {-1, 0, 0, 0, 1, 0, 0, 0, -1});
    } else if (symbol.length() > 1) {
      generators.add(symbol.charAt(1) == '3' ? THIRD_TURN_ABOUT_DIAGONAL : HALF_TURN_ABOUT_X);
    }
    elements.add(IDENTITY);
    for (int next = 0; next < elements.size(); next++) {
      for (double[] generator : generators) {
        double[] product = times(elements.get(next), generator);
        // Distinct elements are at least a sixth of a turn apart.
        if (elements.stream().allMatch(known -> Vectors.squaredDistance(known, product) > 1)) {
          elements.add(product);
        }
      }
    }
  }

  /** Returns the angle of the rotation XᵀY from its sine and cosine, so accurate near 0 and π. */
  public static double angle(double[] x, double[] y) {
    double[] m = relative(x, y);
    double a = m[7] - m[5];
    double b = m[2] - m[6];
    double c = m[3] - m[1];
    return Math.atan2(Math.sqrt(a * a + b * b + c * c), m[0] + m[4] + m[8] - 1);
  }

  @Override
  public List<double[]> copies(double[] point) {
    return elements.stream().map(element -> times(point, element)).toList();
  }

  /** XS is nearest to Y where S · XᵀY is largest, so no other copy need be formed. */
  @Override
  public double[] nearestCopy(double[] point, double[] other) {
    double[] relative = relative(point, other);
    double[] best = IDENTITY;
    double largest = Double.NEGATIVE_INFINITY;
    for (double[] element : elements) {
      double agreement = Vectors.dot(element, relative);
      if (agreement > largest) {
        largest = agreement;
        best = element;
      }
    }
    return times(point, best);
  }

  @Override
  public String toString() {
    return symbol;
  }

  /** The cosines of crystallographic turns are multiples of a half, and are made exactly so. */
  private static double[] turnAboutZ(int fold) {
    double cos = Math.rint(2 * Math.cos(2 * Math.PI / fold)) / 2;
    double sin = Math.sqrt(1 - cos * cos);
    return new double[] {cos, -sin, 0, sin, cos, 0, 0, 0, 1};
  }

  private static double[] times(double[] a, double[] b) {
    double[] product = new double[9];
    for (int i = 0; i < 9; i += 3) {
      for (int j = 0; j < 3; j++) {
        product[i + j] = a[i] * b[j] + a[i + 1] * b[3 + j] + a[i + 2] * b[6 + j];
      }
    }
    return product;
  }

  private static double[] relative(double[] x, double[] y) {
    double[] product = new double[9];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        product[3 * i + j] = x[i] * y[j] + x[3 + i] * y[3 + j] + x[6 + i] * y[6 + j];
      }
    }
    return product;
  }
}
