package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.FusedScore;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.jobs.Job;
import org.riemannstein.jobs.JobReader;
import org.riemannstein.jobs.JobSource;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Discovery;
import org.riemannstein.numerics.geometry.NumericalScore;

/**
 * Holds each model's log density against SciPy's, as reference.py gives it, and its score against
 * central differences.
 */
class ModelDensitiesTest {
  static final Path FOLDER = Jobs.ROOT.resolve("integration-tests/src/test/resources/posteriors");

  static Stream<org.junit.jupiter.params.provider.Arguments> lines() throws IOException {
    return Files.readAllLines(FOLDER.resolve("reference.tsv")).stream()
        .map(line -> List.of(line.split("\t")))
        .map(
            cells ->
                org.junit.jupiter.params.provider.Arguments.of(
                    cells.get(0),
                    cells.stream().skip(1).mapToDouble(Double::parseDouble).toArray()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("lines")
  void matchesSciPy(String name, double[] numbers) {
    Discovery discovery = new Discovery(Jobs.class.getClassLoader());
    Job job =
        JobReader.read(
            new Catalog(role -> discovery.find(role)),
            JobSource.read(FOLDER.resolve(name + ".yaml")),
            Set.of());
    Manifold manifold = job.manifold();
    Density density = job.density().orElseThrow();
    double[] point = manifold.coordinates().toPoint(Arrays.copyOfRange(numbers, 1, numbers.length));
    double expected = numbers[0] + manifold.coordinates().logJacobian(point);
    double[] score = new double[point.length];
    Offset<Double> rounding = within(1e-10 * Math.abs(expected));
    assertThat(density.logDensity(point)).isCloseTo(expected, rounding);
    assertThat(density.as(CheapDensity.class).orElseThrow().sweep(List.of(point))[0])
        .isCloseTo(expected, rounding);
    assertThat(density.as(FusedScore.class).orElseThrow().evaluator().evaluate(point, score))
        .isCloseTo(expected, rounding);
    double[] differences = new NumericalScore(manifold, density).score(point);
    assertThat(manifold.project(point, score))
        .containsExactly(differences, within(1e-7 * Vectors.norm(differences)));
  }
}
