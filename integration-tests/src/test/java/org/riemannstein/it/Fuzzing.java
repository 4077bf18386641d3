package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableSortedMap;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.expressions.Expression;
import org.riemannstein.manifold.euclidean.Positive;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.manifold.torus.Torus;

/**
 * Targets for Jazzer. Any input must give a value or an {@link InvalidInputException}, and nothing
 * else.
 */
public final class Fuzzing {
  private static final Manifold PRODUCT =
      new ProductSpace(
          ImmutableSortedMap.of(
              "k", Positive.numbers(), "mu", Sphere.ofDimension(2), "t", Torus.ofDimension(1)));

  private Fuzzing() {}

  /** Reads the bytes as the system property {@code target} says. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    accepts(System.getProperty("target"), input);
  }

  static boolean accepts(String target, byte[] input) throws IOException {
    try {
      if (target.equals("expression")) {
        expression(new String(input, StandardCharsets.UTF_8));
      } else {
        file(target, input);
      }
      return true;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  private static void expression(String text) {
    Expression parsed =
        Expression.parseDensity(text, PRODUCT, Optional.of(List.of("a", "b")), Jobs.FUNCTIONS);
    double[] column = {0.5, -1, 2};
    double[][] row = Collections.nCopies(parsed.rowWidth(), column).toArray(double[][]::new);
    double[] place = {2, 0.6, 0, 0.8, 1};
    assertThat(parsed.bind(column.length, Map.of("a", column, "b", column), row).gradient(place))
        .hasSameSizeAs(place);
  }

  private static void file(String target, byte[] input) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzz", ".txt"), input);
    try {
      RiemannStein job =
          target.equals("job")
              ? Jobs.FACTORY.load(file)
              : Jobs.of("density", "uniform")
                  .points(Spec.of("file").with("file", file).with("as", "lat-lon"));
      assertThat(job.check().job()).containsKey("manifold");
    } finally {
      Files.delete(file);
    }
  }
}
