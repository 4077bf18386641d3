package org.riemannstein.numerics.geometry;

import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.ImplicitSurface;
import org.riemannstein.api.manifold.Manifold;

/**
 * The shadow on a tangent space, for a manifold that offers nothing better. It covers the patch of
 * points that an iteration from the centre finds from their shadows, so no shadow names two.
 *
 * @param isWide whether it reaches as far as it can; a narrow patch spares most of the iteration
 */
public record TangentChart(Manifold manifold, double[] centre, double[][] tangents, boolean isWide)
    implements Chart {
  /** The fraction of a shadow's length to which its point is found. */
  private static final double TOLERANCE = 1e-7;

  /** A step leaves sin² θ of the gap where the surface slants by θ, so a patch ends near 54°. */
  private static final double LEAST_PROGRESS = 0.65;

  /** The longest chords, in units of their shadows, which they meet at 35° and 25°. */
  private static final double WIDE_CHORD = 1.22;

  private static final double NARROW_CHORD = 1.1;

  @Override
  public double halfLength(int axis) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double place(double[] shadow, double[] point) {
    double[] wanted = new double[centre.length];
    for (int k = 0; k < tangents.length; k++) {
      wanted = Vectors.plus(wanted, shadow[k], tangents[k]);
    }
    double[] found = land(wanted);
    System.arraycopy(found, 0, point, 0, found.length);
    return found.length == 0 || !Vectors.isFinite(wanted) || !isNear(found, wanted)
        ? 0
        : 1 / Tangents.projectedArea(manifold, found, tangents);
  }

  @Override
  public double locate(double[] point, double[] shadow) {
    double[] offset = Vectors.plus(point, -1, centre);
    for (int k = 0; k < tangents.length; k++) {
      shadow[k] = Vectors.dot(offset, tangents[k]);
    }
    double[] wanted = manifold.project(centre, offset);
    double[] found = isNear(point, wanted) ? land(wanted) : new double[0];
    return found.length > 0
            && Vectors.norm(Vectors.plus(found, -1, point)) <= 100 * tolerance(offset)
        ? 1 / Tangents.projectedArea(manifold, point, tangents)
        : 0;
  }

  /** Returns the point of the patch whose shadow is this tangent, or an empty array. */
  private double[] land(double[] wanted) {
    if (manifold instanceof ImplicitSurface surface) {
      return surface.land(centre, wanted).orElse(new double[0]);
    }
    double tolerance = tolerance(wanted);
    double[] found = centre;
    double[] missing = wanted;
    for (double gap = Vectors.norm(missing); !(gap <= tolerance); ) {
      found = Tangents.step(manifold, found, 1, missing);
      missing = Vectors.plus(wanted, -1, manifold.project(centre, Vectors.plus(found, -1, centre)));
      double left = Vectors.norm(missing);
      if (!(left < LEAST_PROGRESS * gap)) {
        return new double[0];
      }
      gap = left;
    }
    return found;
  }

  /** A steep chord is left out, which spares far points the iteration. */
  private boolean isNear(double[] point, double[] wanted) {
    return Math.sqrt(Vectors.squaredDistance(point, centre))
        <= (isWide ? WIDE_CHORD : NARROW_CHORD) * Vectors.norm(wanted) + tolerance(wanted);
  }

  private double tolerance(double[] offset) {
    return TOLERANCE * Vectors.norm(offset) + 1e-14 * Vectors.norm(centre);
  }
}
