package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.Iterables;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;

/** The tests of a {@link PanelPlugin}. */
public abstract class PanelContract {
  /** For subclasses. */
  protected PanelContract() {}

  /** Returns the plugin to test. */
  protected abstract PanelPlugin plugin();

  /**
   * Returns an outcome that has panels. Use the text as a name that a user chooses, such as an
   * integrand's, wherever the panels show one.
   */
  protected abstract Outcome outcome(String usersText);

  /**
   * A report is the same each time, its tables are rectangular, and its plots have their own names
   * and finite numbers.
   */
  @Test
  public void givesTheSameWholePanelsEachTime() {
    Outcome outcome = outcome("f");
    List<Panel> panels = List.copyOf(plugin().panels(outcome));
    assertThat(panels)
        .as("the panels, drawn twice")
        .isNotEmpty()
        .isEqualTo(plugin().panels(outcome));
    assertThat(Iterables.filter(panels, Panel.Plot.class))
        .allSatisfy(
            plot -> assertThat(plot.svg()).doesNotContainPattern("=['\"][^'\":]*(NaN|Infinity)"))
        .extracting(Panel.Plot::name)
        .doesNotHaveDuplicates();
    for (Panel.Rows table : Iterables.filter(panels, Panel.Rows.class)) {
      assertThat(table.rows().stream().map(List::size).distinct())
          .as("the widths of the rows of %s", table.title())
          .hasSize(1);
    }
  }

  /** A user's text is escaped in SVG, and nowhere else, since the report escapes the rest. */
  @Test
  public void aUsersTextStaysText() {
    for (Panel panel : plugin().panels(outcome("<g>f</g>"))) {
      assertThat(panel.title() + panel.caption()).as("plain text").doesNotContain("&lt;");
      if (panel instanceof Panel.Plot plot) {
        assertThat(plot.svg())
            .as("a plot with a user's text")
            .doesNotContain("<g>f</g>", "&amp;lt;");
      } else if (panel instanceof Panel.Rows table) {
        assertThat(table.rows().toString()).as("plain text").doesNotContain("&lt;");
      }
    }
  }

  /** Every command's report asks every plugin, so it must not assume a kind of outcome. */
  @Test
  public void acceptsAnOutcomeOfAnotherKind() {
    Outcome known = outcome("f");
    Object bare =
        Proxy.newProxyInstance(
            Outcome.class.getClassLoader(),
            new Class<?>[] {Outcome.class},
            (proxy, method, arguments) ->
                method.getName().equals("posterior")
                    ? Optional.empty()
                    : method.invoke(known, arguments));
    assertThat(catchThrowable(() -> plugin().panels((Outcome) bare)))
        .as("the failure on an outcome with no estimates and no posterior")
        .isNull();
  }
}
