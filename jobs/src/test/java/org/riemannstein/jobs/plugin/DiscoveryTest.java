package org.riemannstein.jobs.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riemannstein.api.plugin.PanelPlugin;

class DiscoveryTest {
  @TempDir Path folder;

  private Discovery discovery() {
    return new Discovery(getClass().getClassLoader(), folder);
  }

  private void jar(String entry, String content) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("mine.jar")))) {
      zip.putNextEntry(new ZipEntry(entry));
      zip.write(content.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void listsEachRoleWithItsPluginsAndTheirParameters() {
    Discovery discovery = discovery();
    assertThat(Listing.text(new Catalog(role -> discovery.find(role))))
        .containsSubsequence(
            "## points",
            "- `file`",
            "  - `as` (the name of a convention; default cartesian)",
            "## table-format",
            "- `magic`",
            "- `stan`");
  }

  @Test
  void refusesAFolderWhoseJarsDeclareNoPlugin() throws IOException {
    jar("notes.txt", "");
    assertThatThrownBy(this::discovery)
        .hasMessageContaining("none of [mine.jar] declares a plugin");
  }

  @Test
  void namesTheJarWhoseClassIsMissing() throws IOException {
    jar("META-INF/services/" + PanelPlugin.class.getName(), "com.example.Absent\n");
    assertThatThrownBy(() -> discovery().find(Role.PANEL))
        .hasMessageContainingAll("mine.jar", "a panel plugin cannot be loaded");
  }

  @Test
  void refusesAJarThatIsDamaged() throws IOException {
    Files.writeString(folder.resolve("mine.jar"), "no archive");
    assertThatThrownBy(this::discovery).hasMessageContaining("mine.jar: is not a readable jar");
  }
}
