package org.riemannstein.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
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
