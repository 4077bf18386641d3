package org.riemannstein.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;

class SummaryTextTest {
  private final Summary summary =
      RiemannStein.factory()
          .on(Spec.of("sphere"))
          .set("density", "{type: von-mises-fisher, mean: [0, 0, 1], concentration: 100}")
          .summary();

  private static <T> T changed(Class<T> type, T original, String name, Object value) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                method.getName().equals(name) ? value : method.invoke(original, arguments)));
  }

  /** The 95% cap has the angle acos(1 + log(0.05) / 100), which is 14.06 degrees. */
  @Test
  void anAngleIsInDegrees() {
    assertThat(SummaryText.of(summary)).contains("within 14.1° of there", "x radius, degrees");
  }

  @Test
  void aPluginsFigureIsInTheTextAndThePage() {
    Summary more =
        changed(Summary.class, summary, "figures", Map.of("skew", new Figure(0.25, 0.012)));
    assertThat(SummaryText.of(more)).containsPattern("skew +0.25 +1.2e-02");
    assertThat(Report.of(more).toHtml()).contains("<td>skew</td><td>0.25</td>");
    assertThat(SummaryText.of(summary)).doesNotContain("figure");
  }

  private record Stated(Figure mean, Figure sd, Figure lower, Figure median, Figure upper)
      implements Summary.Quantity {}

  private String withCopies(String field, Object value, int count) {
    Map<String, Object> copies =
        IntStream.rangeClosed(1, count)
            .boxed()
            .collect(Collectors.toMap(k -> "a[" + k + "]", k -> value));
    return SummaryText.of(changed(Summary.class, summary, field, copies));
  }

  @Test
  void quantitiesGetOneRowEachRoundedAtItsMargins() {
    Stated quantity =
        new Stated(
            new Figure(4.3968, 0.012),
            new Figure(Double.NaN, Double.POSITIVE_INFINITY),
            new Figure(-2.1234, 0.2),
            new Figure(4.4123, 0.003),
            new Figure(11.5, Double.POSITIVE_INFINITY));
    assertThat(withCopies("quantities", quantity, 7))
        .containsPattern("a\\[7] +4.40 +± 1.2e-02 +does not exist +-2.1 +4.412 +11.5 ± unknown\n")
        .doesNotContain("+/-");
    assertThat(withCopies("quantities", quantity, 1))
        .containsOnlyOnce("a[1]")
        .doesNotContain("+/-");
  }

  /** The radius is that of the cap above. */
  @Test
  void manyFactorsGetOneRowEach() {
    Summary.Region region = summary.factors().values().iterator().next();
    assertThat(withCopies("factors", region, 4))
        .containsPattern("a\\[4] +14\\.\\d+° +± .* square degrees")
        .containsOnlyOnce("a[4]");
    assertThat(withCopies("factors", region, 3)).contains("within 14.1° of there");
  }

  @Test
  void aNoteIsTextInThePage() {
    Summary noted = changed(Summary.class, summary, "notes", List.of("add <a chart>"));
    assertThat(Report.of(noted, List.of()).toHtml()).contains("Note: add &lt;a chart&gt;");
  }

  @Test
  void aLengthHasNoDegrees() {
    Summary.Region region =
        changed(Summary.Region.class, summary.factors().get("x"), "isAngular", false);
    assertThat(SummaryText.of(changed(Summary.class, summary, "factors", Map.of("x", region))))
        .contains("within a distance of 14.1 of there", "x radius ")
        .doesNotContain("°", "radius, degrees");
  }
}
