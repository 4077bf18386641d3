package org.riemannstein.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SvgTest {
  @Test
  void aUsersTextStaysText() throws Exception {
    String hostile = "</text><script>&";
    Svg svg = new Svg(10, 10);
    svg.text(1, 1, "start", hostile);
    org.w3c.dom.Document parsed =
        javax.xml.parsers.DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg.finish("name", hostile).svg().getBytes(UTF_8)));
    assertThat(parsed.getElementsByTagName("text").item(0).getTextContent()).isEqualTo(hostile);
    assertThat(parsed.getElementsByTagName("script").getLength()).isZero();
  }

  /** A logarithmic axis from 1 to 100 has 10 in its middle, and pixels count downwards. */
  @Test
  void axesMapDataToPixels() {
    PlotFrame axes =
        new PlotFrame(
            PlotFrame.Range.around("n", DoubleStream.of(1, 100), true),
            new PlotFrame.Range("y", 0, 4, false),
            10,
            20,
            200,
            100);
    assertThat(axes.pixel(10, 1)).containsExactly(new double[] {110, 95}, within(1e-9));
  }
}
