package org.riemannstein.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.result.Result;
import org.riemannstein.report.internal.PointPlots;
import org.riemannstein.report.internal.PosteriorPlots;
import org.riemannstein.report.internal.ResultTables;
import org.riemannstein.report.internal.RunRecord;
import org.riemannstein.report.internal.StudyPlots;
import org.riemannstein.testkit.PanelContract;

class PanelsTest {
  private static final RiemannStein.Factory FACTORY = RiemannStein.factory();
  private static final String HOSTILE = "<script>alert(1)</script>";

  private static RiemannStein job(String integrand) {
    return FACTORY
        .on(Spec.of("sphere"))
        .set("density", "{type: von-mises-fisher, mean: [0, 0, 1], concentration: 20}")
        .set("points", "{type: exact, count: 40}")
        .set("kernel", "{type: matern, scale: 3}")
        .set("integrands", "{'" + integrand + "': x3}");
  }

  private static PanelPlugin showing(Function<Outcome, Panel> panel) {
    return new PanelPlugin("mine", "A panel for tests.") {
      @Override
      public List<Panel> panels(Outcome outcome) {
        return List.of(panel.apply(outcome));
      }
    };
  }

  abstract static class OnARun extends PanelContract {
    private final PanelPlugin plugin;

    OnARun(PanelPlugin plugin) {
      this.plugin = plugin;
    }

    @Override
    protected PanelPlugin plugin() {
      return plugin;
    }

    @Override
    protected Outcome outcome(String usersText) {
      return job(usersText).run();
    }
  }

  @Nested
  class Answer extends OnARun {
    Answer() {
      super(new ResultTables());
    }
  }

  @Nested
  class PointMaps extends OnARun {
    PointMaps() {
      super(new PointPlots());
    }
  }

  @Nested
  class PosteriorMaps extends OnARun {
    PosteriorMaps() {
      super(new PosteriorPlots());
    }
  }

  @Nested
  class Provenance extends OnARun {
    Provenance() {
      super(new RunRecord());
    }
  }

  @Nested
  class Convergence extends OnARun {
    Convergence() {
      super(new StudyPlots());
    }

    @Override
    protected Outcome outcome(String usersText) {
      return job(usersText)
          .set("study", "{counts: [10, 20], repeats: 2, truth: {'" + usersText + "': 0.95}}")
          .study();
    }
  }

  private static String firstName(Outcome outcome) {
    return ((Result) outcome).estimates().keySet().iterator().next();
  }

  private static Panel.Plot plot(String content) {
    return new Panel.Plot("mine", "", "", "<svg>" + content + "</svg>");
  }

  @Test
  void theContractCatchesTextThatIsNotEscaped() {
    OnARun raw = new OnARun(showing(outcome -> plot("<text>" + firstName(outcome) + "</text>"))) {};
    assertThatThrownBy(raw::aUsersTextStaysText).hasMessageContaining("a plot with a user's text");
  }

  @Test
  void theContractCatchesACastOfTheOutcome() {
    OnARun casting = new OnARun(showing(outcome -> new Panel.Paragraph("", firstName(outcome)))) {};
    assertThatThrownBy(casting::acceptsAnOutcomeOfAnotherKind)
        .hasMessageContaining("ClassCastException");
  }

  @Test
  void theContractCatchesAPlaceThatIsNoNumber() {
    OnARun lost = new OnARun(showing(outcome -> plot("<circle cx='NaN'/>"))) {};
    assertThatThrownBy(lost::givesTheSameWholePanelsEachTime).hasMessageContaining("NaN");
  }

  @Test
  void aPluginsTextStaysTextOnThePage() {
    List<PanelPlugin> plugins =
        List.of(
            showing(outcome -> new Panel.Paragraph(HOSTILE, HOSTILE)),
            showing(outcome -> new Panel.Rows(HOSTILE, HOSTILE, List.of(List.of(HOSTILE)))),
            showing(outcome -> new Panel.Plot("mine", HOSTILE, HOSTILE, "<svg/>")));
    String page = Report.of(job("f").ksd(), plugins).toHtml();
    assertThat(page).contains("<h1>rstein on sphere</h1>").doesNotContain(HOSTILE);
    assertThat(Pattern.compile("&lt;script&gt;").matcher(page).results()).hasSize(7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HOSTILE,
        "<g onLoad='alert(1)'/>",
        "<image href='plot.png'/>",
        "<rect fill='url(paint.svg)'/>",
        "<foreignObject/>",
        "<!-- a note -->",
        "<text>a & b</text>",
        "</svg><svg>"
      })
  void aPlotThatIsNotInertIsRefusedWithItsPluginsName(String content) {
    Outcome outcome = job("f").ksd();
    assertThatThrownBy(() -> Report.of(outcome, List.of(showing(any -> plot(content)))))
        .isInstanceOf(RiemannSteinException.class)
        .hasMessageContainingAll("'mine'", "a plot m");
  }

  @Test
  void aPlotCannotTakeAnothersFileOrLeaveItsFolder() {
    Outcome outcome = job("f").ksd();
    PanelPlugin plugin = showing(any -> plot(""));
    assertThatThrownBy(() -> Report.of(outcome, List.of(plugin, plugin)))
        .hasMessageContaining("already named mine");
    assertThatThrownBy(() -> new Panel.Plot("../mine", "", "", "<svg/>"))
        .hasMessageContaining("name");
  }
}
