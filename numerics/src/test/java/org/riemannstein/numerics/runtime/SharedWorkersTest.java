package org.riemannstein.numerics.runtime;

import static com.google.common.base.Preconditions.checkArgument;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.ProgressListener;

class SharedWorkersTest {
  @Test
  void everyTaskRunsOnceOnSeveralThreads() {
    int[] runs = new int[1000];
    new SharedWorkers(task -> new Thread(task).start(), 3, ProgressListener.NONE)
        .forEach(runs.length, i -> runs[i]++);
    assertThat(runs).containsOnly(1);
  }

  @Test
  void theCallerDoesTheWorkOfAnExecutorThatNeverStarts() {
    int[] runs = new int[10];
    new SharedWorkers(task -> {}, 4, ProgressListener.NONE).forEach(runs.length, i -> runs[i]++);
    assertThat(runs).containsOnly(1);
  }

  @Test
  void theFirstFailureStopsTheRest() {
    List<Integer> begun = new ArrayList<>();
    assertThatThrownBy(
            () ->
                SharedWorkers.alone()
                    .forEach(
                        10,
                        i -> {
                          begun.add(i);
                          checkArgument(i < 2, "too many");
                        }))
        .hasMessage("too many");
    assertThat(begun).containsExactly(0, 1, 2);
  }
}
