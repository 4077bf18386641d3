package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.points.Points;

class RieszTest {
  /** The best known Coulomb energies of the Thomson problem. */
  @ParameterizedTest
  @CsvSource({"2, 0.5", "12, 49.165253058", "100, 4448.350634331", "400, 75582.448512213"})
  void comesCloseToTheBestKnownEnergy(int count, double best) {
    Points points =
        Jobs.simple().set("points", "{type: riesz, count: " + count + "}").run().points();
    double energy = 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        energy += 1 / Math.sqrt(Vectors.squaredDistance(points.point(i), points.point(j)));
      }
    }
    assertThat(energy).isCloseTo(best, withinPercentage(0.01));
  }
}
