package org.riemannstein.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.density.Simulator;

/** Each program echoes its input or a constant, which is then the expected value. */
@DisabledOnOs(OS.WINDOWS)
class ProgramTest {
  @TempDir Path folder;

  private Simulator program(String script, Object... more) {
    List<Object> arguments =
        new ArrayList<>(
            List.of("command", List.of("sh", "-c", "cd \"$0\"; " + script, folder.toString())));
    arguments.addAll(List.of(more));
    return ModelCalls.create(new ProgramPlugin(), arguments.toArray());
  }

  private static String each(String body) {
    return "while read x y; do " + body + "; done";
  }

  @Test
  void everyDigitComesBackWithTheGradientAndOutputs() {
    Simulator.Reply reply =
        ModelCalls.at(
                program(each("echo $x $y 2 3"), "gradient", true, "outputs", List.of("peak")),
                Math.PI * 1e-9)
            .get(0);
    assertThat(reply.logDensity()).isEqualTo(Math.PI * 1e-9);
    assertThat(reply.gradient()).containsExactly(0.5, 2);
    assertThat(reply.outputs()).containsExactly(3);
  }

  @ParameterizedTest
  @CsvSource({
    "-inf, -Infinity",
    "-Inf, -Infinity",
    "-Infinity, -Infinity",
    "-Inf32, -Infinity",
    "-1.#INF00, -Infinity",
    "nan, NaN",
    "-nan, NaN",
    "NaN, NaN",
    "NA, NaN",
    "-nan(ind), NaN",
    "1.5D+01, 15",
    "1.5f-1, 0.15",
    "-.5, -0.5"
  })
  void eachLanguagesSpellingIsRead(String word, double value) {
    assertThat(Double.valueOf(Numerals.parse(word).orElseThrow())).isEqualTo(Double.valueOf(value));
  }

  @Test
  void aFailureCostsOnlyItsOwnCall() {
    String script =
        each(
            "case $x in 1.0) exit 3;; 2.0) sleep 60;; 3.0) echo nan;; 4.0) echo -inf;; *) echo $x"
                + " 1;; esac");
    List<Simulator.Reply> replies =
        ModelCalls.at(program(script, "timeout", 2, "outputs", List.of("a")), 1, 0, 2, 3, 4, 5);
    assertThat(replies)
        .extracting(Simulator.Reply::failure)
        .containsExactly(
            "it ended with status 3", "", "it timed out after 2 s", "it answered nan", "", "");
    assertThat(replies.get(4).logDensity()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(replies.get(5).logDensity()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo no licence >&2; exit 7 | status 7 before it answered | no licence",
        "read x; echo oops >&2; echo 1 2 | answered '1 2' | oops",
        "read x; echo loading | answered 'loading' | standard error",
        "head -c 2000000 /dev/zero | more than 1048576 bytes | one line",
        "while read x y; do echo $x; done > kept; cat kept | only when its input ends | flush=True",
        "while read x y; do printf $x; done | without ending the line | newline"
      })
  void aBrokenProgramIsRefused(String script, String fault, String detail) {
    assertThatThrownBy(() -> ModelCalls.at(program(script, "timeout", 5), 1, 2, 3, 4, 5, 6))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(fault, detail);
  }

  @Test
  void linesThatAnswerNoPointAreRefused() {
    assertThatThrownBy(() -> ModelCalls.at(program(each("printf '1\\n2\\n'")), new double[200]))
        .hasMessageContaining("a second line");
  }

  @Test
  void aSlowProgramIsNotAccusedOfForgettingToFlush() {
    assertThat(ModelCalls.at(program(each("sleep 0.9; echo $x"), "timeout", 4), 1, 2))
        .extracting(Simulator.Reply::logDensity)
        .containsExactly(1.0, 2.0);
  }

  @Test
  void creatingStartsNothingAndNoShellIsInvolved() {
    Simulator missing = ModelCalls.create(new ProgramPlugin(), "command", List.of("echo 1"));
    assertThatThrownBy(() -> ModelCalls.at(missing, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot start");
  }

  @Test
  void aFloodOfErrorsBlocksNothing() {
    assertThat(
            ModelCalls.at(program(each("head -c 3000000 /dev/zero >&2; echo $x")), 4)
                .get(0)
                .logDensity())
        .isEqualTo(4);
  }

  @Test
  void workersAreUnderWayTogether() {
    String meeting =
        each(
            "touch $x; until [ -e 1.0 ] && [ -e 2.0 ] && [ -e 3.0 ]; do sleep 0.05; done; echo $x");
    assertThat(ModelCalls.at(program(meeting, "workers", 3, "timeout", 20), 1, 2, 3))
        .extracting(Simulator.Reply::logDensity)
        .containsExactly(1.0, 2.0, 3.0);
  }

  @Test
  void closingEndsAGrandchildThatIgnoresSignals() throws Exception {
    assertEnded(
        (long)
            ModelCalls.at(program("trap '' TERM; sleep 60 & " + each("echo $!")), 1)
                .get(0)
                .logDensity());
  }

  @Test
  void anInterruptEndsACallUnderWay() throws Exception {
    CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
    Thread run =
        new Thread(
            () -> {
              try {
                ModelCalls.at(program("sleep 60 & echo $! > new; mv new pid; wait"), 1);
              } catch (RunInterruptedException e) {
                interrupted.complete(Thread.currentThread().isInterrupted());
              }
            });
    run.start();
    while (run.isAlive() && !Files.exists(folder.resolve("pid"))) {
      Thread.sleep(10);
    }
    run.interrupt();
    assertThat(interrupted.get(20, TimeUnit.SECONDS)).isTrue();
    assertEnded(Long.parseLong(Files.readString(folder.resolve("pid")).strip()));
  }

  /** An orphan that nothing has reaped is still listed, but has no command. */
  private static void assertEnded(long pid) {
    assertThat(ProcessHandle.of(pid).flatMap(process -> process.info().command())).isEmpty();
  }

  @Test
  void theIdentityIsTheModelAndNotHowItIsRun() {
    assertThat(program("a").identity())
        .isEqualTo(program("a", "workers", 2, "timeout", 1).identity())
        .isNotEqualTo(program("b").identity())
        .isNotEqualTo(program("a", "outputs", List.of("c")).identity());
  }

  @ParameterizedTest
  @CsvSource({"x1, already a variable", "a b, cannot name"})
  void anOutputNeedsANameOfItsOwn(String name, String fault) {
    assertThatThrownBy(() -> program("a", "outputs", List.of(name))).hasMessageContaining(fault);
  }
}
