package org.riemannstein.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputPlacesTest {
  @TempDir Path folder;

  private static void write(Path file) {
    OutputFile.checked(file, List.of()).write(writer -> writer.write("new"));
  }

  @Test
  void aReplacedFileKeepsItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("private.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    write(file);
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aDanglingLinkIsWrittenThrough() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("latest.csv"), Path.of("run-2.csv"));
    write(link);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("run-2.csv")).hasContent("new");
  }

  @Test
  void theCheckNamesTheCauseAndLeavesNothing() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("absent/file"));
    Path file = Files.writeString(folder.resolve("file"), "");
    assertThatThrownBy(() -> OutputFile.checked(link, List.of()))
        .hasMessageContaining("link into a folder");
    assertThatThrownBy(() -> OutputFile.checked(file.resolve("below"), List.of()))
        .hasMessageContaining("not a directory");
    assertThatThrownBy(() -> OutputFile.checked(folder.resolve("x".repeat(300)), List.of()))
        .hasMessageContaining("too long");
    assertThatThrownBy(() -> OutputFile.checkFolder(file.resolve("figures")))
        .hasMessageContaining("is not a folder");
    OutputFile.checked(folder.resolve("fine"), List.of());
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("link", "file");
  }
}
