package org.riemannstein.output;

import com.google.common.base.Strings;
import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.result.DirectionMap;

/** A direction's density on the HEALPix grid, in ring order (Górski and others, 2005). */
public final class HealpixMap {
  /** The 95% region gets about so many pixels, if the finest grid allows. */
  private static final double PIXELS_IN_REGION = 1500;

  private static final int FINEST = 1024;

  /** Pixels are evaluated one by one only where a grid this much coarser shows mass. */
  private static final int STRIDE = 4;

  private static final int FITS_BLOCK = 2880;

  private final DirectionMap map;
  private final int side;

  /** Chooses the grid. */
  public HealpixMap(DirectionMap map) {
    this.map = map;
    side =
        Ints.constrainToRange(
            IntMath.ceilingPowerOfTwo(
                (int)
                    Math.min(
                        FINEST,
                        1 + Math.sqrt(PIXELS_IN_REGION * Math.PI / 3 / map.area(0.95).value()))),
            16,
            FINEST);
  }

  /** Returns the centres of a ring, counted from 1 in the north. */
  private List<double[]> ring(int ring) {
    int fromPole = Math.min(ring, 4 * side - ring);
    int quarter = Math.min(fromPole, side);
    double z =
        fromPole < side
            ? Math.copySign(1 - fromPole * fromPole / (3.0 * side * side), 2 * side - ring)
            : (2 * side - ring) / (1.5 * side);
    double shift = fromPole < side || (ring - side) % 2 == 0 ? 0.5 : 0;
    double across = Math.sqrt(1 - z * z);
    return IntStream.range(0, 4 * quarter)
        .mapToObj(k -> (k + shift) * Math.PI / 2 / quarter)
        .map(angle -> new double[] {across * Math.cos(angle), across * Math.sin(angle), z})
        .toList();
  }

  /** The region is many pixels wide, so a stretch whose ends have no mass has none. */
  private double[] densities(List<double[]> ring) {
    int stride = side < 256 ? 1 : STRIDE;
    double[] coarse =
        map.densities(
            IntStream.range(0, ring.size() / stride).mapToObj(k -> ring.get(k * stride)).toList());
    int[] wanted =
        IntStream.range(0, ring.size())
            .filter(
                i ->
                    i % stride > 0
                        && coarse[i / stride] + coarse[(i / stride + 1) % coarse.length] > 1e-30)
            .toArray();
    double[] fine = map.densities(Arrays.stream(wanted).mapToObj(ring::get).toList());
    double[] all =
        IntStream.range(0, ring.size())
            .mapToDouble(i -> i % stride == 0 ? coarse[i / stride] : 0)
            .toArray();
    IntStream.range(0, wanted.length).forEach(k -> all[wanted[k]] = fine[k]);
    return all;
  }

  /** Writes each pixel's probability as the column PROB of a FITS table. */
  public void writeFits(OutputStream stream, boolean isCelestial) throws IOException {
    int pixels = 12 * side * side;
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream));
    header(out, "SIMPLE", true, "BITPIX", 8, "NAXIS", 0, "EXTEND", true);
    header(
        out,
        "XTENSION",
        "BINTABLE",
        "BITPIX",
        8,
        "NAXIS",
        2,
        "NAXIS1",
        4,
        "NAXIS2",
        pixels,
        "PCOUNT",
        0,
        "GCOUNT",
        1,
        "TFIELDS",
        1,
        "TTYPE1",
        "PROB",
        "TFORM1",
        "E",
        "TUNIT1",
        "pix-1",
        "PIXTYPE",
        "HEALPIX",
        "ORDERING",
        "RING",
        "NSIDE",
        side,
        "INDXSCHM",
        "IMPLICIT",
        isCelestial ? "COORDSYS" : "OBJECT",
        isCelestial ? "C" : "FULLSKY");
    for (int ring = 1; ring < 4 * side; ring++) {
      for (double density : densities(ring(ring))) {
        out.writeFloat((float) (density * 4 * Math.PI / pixels));
      }
    }
    out.write(new byte[Math.floorMod(-4 * pixels, FITS_BLOCK)]);
    out.flush();
  }

  private static void header(DataOutputStream out, Object... keysAndValues) throws IOException {
    StringBuilder cards = new StringBuilder();
    for (int k = 0; k < keysAndValues.length; k += 2) {
      Object value = keysAndValues[k + 1];
      String text =
          value instanceof String word
              ? String.format("'%-8s'", word)
              : String.format("%20s", value instanceof Boolean ? "T" : value);
      cards.append(String.format("%-8s= %-70s", keysAndValues[k], text));
    }
    out.writeBytes(Strings.padEnd(cards + "END", FITS_BLOCK, ' '));
  }

  /** Writes the pixels that hold mass as CSV, with their angles in degrees. */
  public void writeCsv(Writer writer) throws IOException {
    writer.write("longitude,latitude,density,probability\n");
    for (int k = 1; k < 4 * side; k++) {
      List<double[]> ring = ring(k);
      double[] densities = densities(ring);
      for (int i = 0; i < densities.length; i++) {
        double[] x = ring.get(i);
        double mass = densities[i] * Math.PI / (3.0 * side * side);
        if (mass > 1e-12) {
          writer.write(
              Doubles.join(
                      ",",
                      (Math.toDegrees(Math.atan2(x[1], x[0])) + 360) % 360,
                      Math.toDegrees(Math.asin(x[2])),
                      densities[i],
                      mass)
                  + "\n");
        }
      }
    }
  }
}
