package org.riemannstein.linalg.openblas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhysicalMemoryTest {
  @Test
  void aContainerHasItsLimitLessWhatItUsesBeyondCachedFiles(@TempDir Path group)
      throws IOException {
    Files.writeString(group.resolve("memory.max"), "1000\n");
    Files.writeString(group.resolve("memory.current"), "700\n");
    Files.writeString(
        group.resolve("memory.stat"), "anon 500\ninactive_file 150\nactive_file 50\n");
    assertThat(PhysicalMemory.unusedInContainer(group)).isEqualTo(1000 - 700 + 150 + 50);
    Files.writeString(group.resolve("memory.max"), "max\n");
    assertThat(PhysicalMemory.unusedInContainer(group)).isEqualTo(Long.MAX_VALUE);
  }
}
