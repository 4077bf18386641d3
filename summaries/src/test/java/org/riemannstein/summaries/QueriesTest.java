package org.riemannstein.summaries;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.testkit.QueryContract;

/**
 * The posterior is Fisher's on the sphere, whose height z has P(Z ≤ z) = exp(κ(z − 1)) to within
 * exp(−2κ).
 */
class QueriesTest {
  private static final double KAPPA = 20;

  private static double height(double probability) {
    return 1 + Math.log(probability) / KAPPA;
  }

  private abstract static class OnFisher extends QueryContract {
    @Override
    protected Manifold manifold() {
      return Sphere.ofDimension(2);
    }

    @Override
    protected double[] draw(RandomGenerator random) {
      double z = height(1 - random.nextDouble());
      double turn = random.nextDouble(2 * Math.PI);
      return new double[] {
        Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z
      };
    }
  }

  @Nested
  class Quantities extends OnFisher {
    @Override
    protected QueryPlugin plugin() {
      return new QuantitiesPlugin();
    }

    @Override
    protected Map<Figure, Double> truths(QueryAnswer answer) {
      Summary.Quantity z = answer.quantities().get("x3");
      return ImmutableMap.of(
          z.mean(),
          1 - 1 / KAPPA,
          z.sd(),
          1 / KAPPA,
          z.lower(),
          height(0.025),
          z.median(),
          height(0.5));
    }
  }

  @Nested
  class Regions extends OnFisher {
    @Override
    protected QueryPlugin plugin() {
      return new RegionsPlugin();
    }

    /** A cap of height h has the area 2πh. */
    @Override
    protected Map<Figure, Double> truths(QueryAnswer answer) {
      Summary.Region region = answer.factors().get("x");
      return ImmutableMap.of(
          region.radius(),
          Math.toDegrees(Math.acos(height(0.05))),
          region.volume().orElseThrow(),
          2 * Math.PI * (1 - height(0.05)));
    }
  }

  @Test
  void theContractFailsAQueryThatShrinksItsMargin() {
    QueryContract planted =
        new OnFisher() {
          @Override
          protected QueryPlugin plugin() {
            return new QueryPlugin("planted", "Too sure.") {
              @Override
              public QueryAnswer answer(QueryRequest request) {
                Figure mean =
                    request.measure().means(List.of(request.quantities().get("x3"))).get(0);
                return QueryAnswer.of(Map.of("z", new Figure(mean.value(), mean.margin() / 10)));
              }
            };
          }

          @Override
          protected Map<Figure, Double> truths(QueryAnswer answer) {
            return Map.of(answer.figures().get("z"), 1 - 1 / KAPPA);
          }
        };
    assertThatThrownBy(planted::marginsCoverTheTruth).isInstanceOf(AssertionError.class);
  }

  /** A small cap is nearly flat, so each axis has the variance 1/κ, and a little more. */
  @Nested
  class Axes extends OnFisher {
    @Override
    protected QueryPlugin plugin() {
      return new RegionsPlugin();
    }

    @Override
    protected Map<Figure, Double> truths(QueryAnswer answer) {
      List<Summary.Axis> axes = answer.factors().get("x").axes();
      double both = Math.hypot(axes.get(0).sd().value(), axes.get(1).sd().value());
      // The angle's square is 2h + h²/3 + 4h³/45 in the depth h, which is exponential.
      double square = 2 / KAPPA + 2 / (3 * KAPPA * KAPPA) + 24 / (45 * Math.pow(KAPPA, 3));
      return Map.of(
          new Figure(both, Math.max(axes.get(0).sd().margin(), axes.get(1).sd().margin())),
          Math.toDegrees(Math.sqrt(square)));
    }
  }
}
