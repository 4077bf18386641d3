package org.riemannstein.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Discovery;

class JobReaderTest {
  private static final Discovery DISCOVERY = new Discovery(JobReaderTest.class.getClassLoader());
  private static final Catalog CATALOG = new Catalog(role -> DISCOVERY.find(role));
  private static final String SMALLEST =
      "manifold: sphere\ndensity: uniform\nintegrands: {z: x3}\n";

  private static Job read(String yaml, String... required) {
    return JobReader.read(
        CATALOG, new JobSource(Yaml.parse(yaml, "job.yaml"), Optional.empty()), Set.of(required));
  }

  @Test
  void theSmallestJobLeavesEverythingOpen() {
    Job job = read(SMALLEST);
    assertThat(job.manifold().dimension()).isEqualTo(2);
    assertThat(job.seed()).isEqualTo(1);
    assertThat(job.integrands()).containsOnlyKeys("z");
    assertThat(job.isAutomatic("z")).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "method: stein | false",
        "kernel: {type: matern, scale: 2} | false",
        "points: {type: fibonacci, count: 50} | true"
      })
  void aStatedChoiceIsObeyed(String line, boolean leavesMethodOpen) {
    Job job = read(SMALLEST + line);
    assertThat(job.isAutomatic("z")).isFalse();
    assertThat(job.isMethodOpen("z")).isEqualTo(leavesMethodOpen);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tolerence: 0.1 | tolerance",
        "tolerance: -1 | tolerance",
        "budget: many | budget",
        "seed: soon | seed",
        "method: stien | stein",
        "kernel: matren | matern"
      })
  void aMistakeNamesItsFileAndTheRightWord(String line, String word) {
    assertThatThrownBy(() -> read(SMALLEST + line))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("job.yaml", word);
  }

  @Test
  void allMistakesAreReportedTogether() {
    assertThatThrownBy(() -> read(SMALLEST + "budget: -1\nkernel: matren"))
        .hasMessageContainingAll("budget", "matren");
  }

  @Test
  void aCommandMayRequireAKey() {
    String job = "manifold: sphere\ndensity: uniform";
    assertThat(read(job).integrands()).isEmpty();
    assertThatThrownBy(() -> read(job, "integrands")).hasMessageContaining("integrands");
  }

  @Test
  void aJobIsGrantedNothingUnlessItsUserSaysSo() {
    JobSource source = new JobSource(Yaml.parse(SMALLEST, "job.yaml"), Optional.empty());
    assertThat(source.allowingExternal().access().allowsExternal()).isTrue();
    assertThat(source.access().allowsExternal()).isFalse();
  }

  @Test
  void aJobWithoutAManifoldIsToldHowToAddOne() {
    assertThatThrownBy(() -> read("density: uniform")).hasMessageContaining("manifold: sphere");
  }

  @Test
  void aJobMustBeAMap() {
    assertThatThrownBy(() -> read("[sphere]")).hasMessageContaining("must be a map");
  }

  @Test
  void replacingAValueLeavesTheSourceAsItWas() {
    JobSource source = new JobSource(Yaml.parse(SMALLEST, "job.yaml"), Optional.empty());
    JobSource seeded = source.with(List.of("seed"), Yaml.parse("7", "--set"));
    assertThat(JobReader.read(CATALOG, seeded, Set.of()).seed()).isEqualTo(7);
    assertThat(JobReader.read(CATALOG, source, Set.of()).seed()).isEqualTo(1);
  }

  @Test
  void theManifoldAloneIsReadPastOtherMistakes() {
    Node root = Yaml.parse(SMALLEST + "kernel: matren", "job.yaml");
    assertThat(JobReader.manifold(CATALOG, new JobSource(root, Optional.empty())).dimension())
        .isEqualTo(2);
  }
}
