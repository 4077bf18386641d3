package org.riemannstein.api.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelTest {
  private static Panel.Plot plot(String inside) {
    return new Panel.Plot("a-plot", "", "", "<svg>" + inside + "</svg>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<circle r='1'/>",
        "<use href='#dot'/>",
        "<g clip-path='url(#frame)'/>",
        "<image href='data:image/png;base64,'/>"
      })
  void aPlotMayHoldShapesAndReferToItself(String inside) {
    assertThat(plot(inside).svg()).contains(inside);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script/>",
        "<g onclick=''/>",
        "<g style='fill: red'/>",
        "<use href='other.svg'/>",
        "<g fill='url(other.svg)'/>",
        "<!-- a comment -->",
        "<text>a < b</text>"
      })
  void aPlotMayNotRunOrFetchAnything(String inside) {
    assertThatIllegalArgumentException().isThrownBy(() -> plot(inside));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "../up", "Capital", "two words"})
  void aPlotsNameIsASafeFileName(String name) {
    assertThatIllegalArgumentException().isThrownBy(() -> new Panel.Plot(name, "", "", "<svg/>"));
  }

  @Test
  void escapedTextMayStandInAPlot() {
    String text = Panel.Plot.escape("a<b & 'c'\n");
    assertThat(plot("<text>" + text + "</text>").svg()).contains("a&lt;b &amp; &#39;c&#39; ");
  }

  @Test
  void aTableKeepsItsOwnCopyOfTheRows() {
    List<String> header = new ArrayList<>(List.of("name"));
    Panel.Rows table = new Panel.Rows("", "", List.of(header));
    header.clear();
    assertThat(table.rows()).containsExactly(List.of("name"));
  }
}
