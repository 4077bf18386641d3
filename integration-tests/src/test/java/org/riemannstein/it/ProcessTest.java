package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a process of its own can show: its streams, its flags and its heap. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  private static final String JOB =
      """
      $schema: job.schema.json
      manifold: sphere
      density: {type: von-mises-fisher, mean: [0, 0, 1], concentration: 3}
      points: {type: fibonacci, count: 400}
      kernel: {type: matern, scale: 1}
      estimator: stein
      tolerance: null
      integrands: {z: x3}
      """;

  @TempDir Path folder;

  /** Runs a line of the shell in which {@code rstein} is the command, on a JVM with these flags. */
  private Command shell(String flags, String line) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("job.yaml"), JOB);
    ProcessBuilder builder =
        new ProcessBuilder(
                "sh",
                "-c",
                "rstein() { \"$JAVA\" " + flags + " org.riemannstein.cli.Main \"$@\"; }; " + line)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    int status = builder.start().waitFor();
    return new Command(
        status, Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
  }

  /** The mean is coth 3 − 1/3. */
  @Test
  void aJobFromAPipeAppendsItsWeightsToALog() throws Exception {
    Command run =
        shell("", "echo earlier > log; cat job.yaml | rstein run - --weights /dev/stdout >> log");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Files.readString(folder.resolve("log")))
        .startsWith("earlier\nintegrand")
        .contains("0.6716")
        .hasLineCount(1 + 4 + 401);
  }

  @Test
  void aResultThatCannotBeWrittenFails() throws Exception {
    Command run = shell("", "rstein check job.yaml > /dev/full");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("standard output cannot be written");
  }

  @ParameterizedTest
  @CsvSource({"-XX:TieredStopAtLevel=2, C2", "-XX:-UseFMA, FMA"})
  void slowVectorLoopsGiveWayToPlainOnes(String flag, String cause) throws Exception {
    assertThat(
            shell("--add-modules jdk.incubator.vector " + flag, "rstein ksd job.yaml --json")
                .json()
                .at("/backend/kernelLoops")
                .asText())
        .startsWith("plain")
        .containsAnyOf(cause, "no wide vector unit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--set points.count=8000 --set 'estimator={type: low-rank, rank: 1500}' | rank",
        "--set 'manifold={type: euclidean, dimension: 10000}' --set density=gaussian --set"
            + " points=exact | dimension",
        "--set points.count=1000 --set \"integrands={$(seq -s, -f 'f%g: x1' 3000)}\" | integrands"
      })
  void aSmallHeapIsRefusedFirst(String changes, String cure) throws Exception {
    shell("-Xmx128m", "rstein run job.yaml " + changes).assertRefuses(cure, "-Xmx");
  }
}
