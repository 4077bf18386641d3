package org.riemannstein.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected text is what the JDK's encoders were given. */
class TextFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void decodesAcrossBlocks(String charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a"),
            "a: é€\r\nb: 1°\rcc\n".repeat(20_000) + "é",
            Charset.forName(charset));
    assertThat(TextFile.read(file, 1 << 20)).isEqualTo("a: é€\nb: 1°\ncc\n".repeat(20_000) + "é");
  }

  @Test
  void countsTheSizeAfterGunzip() throws IOException {
    Path file = folder.resolve("a.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("1\n".repeat(5000).getBytes(StandardCharsets.UTF_8));
    }
    assertThat(TextFile.read(file, 10_000)).isEqualTo("1\n".repeat(5000));
    assertThatThrownBy(() -> TextFile.read(file, 9999)).hasMessageContaining("limit of 9999 bytes");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 30));
    assertThatThrownBy(() -> TextFile.read(file, 10_000)).hasMessageContaining("cut short");
  }
}
