package org.riemannstein.api.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ColumnTest {
  @Test
  void anAngleTakesNoHemisphereUnlessItSaysSo() {
    assertThat(Column.of("dip", Unit.DEGREES).kind()).isEqualTo(AngleKind.OTHER);
    assertThat(Column.of("lat", Unit.DEGREES, AngleKind.LATITUDE).kind())
        .isEqualTo(AngleKind.LATITUDE);
  }
}
