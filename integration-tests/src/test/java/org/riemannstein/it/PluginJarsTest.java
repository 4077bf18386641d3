package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.plugin.DensityPlugin;

class PluginJarsTest {
  private static final String FLAT = "return point -> 0;";

  @TempDir Path folder;
  @TempDir Path sources;

  /**
   * Builds a jar with one density plugin, and with a class of its own in the place of one of
   * Guava's.
   */
  private void jar(String file, String name, String create, String more) throws IOException {
    Path plugin =
        Files.writeString(
            sources.resolve("Own.java"),
            """
            import org.riemannstein.api.plugin.*;
            public class Own extends DensityPlugin {
              public Own() { super("%s", com.google.common.base.Strings.own()); }
              public org.riemannstein.api.density.Density create(Arguments a, org.riemannstein.api.manifold.Manifold m) { %s }
              %s
            }\
            """
                .formatted(name, create, more));
    Path library =
        Files.writeString(
            sources.resolve("Strings.java"),
            "package com.google.common.base; public class Strings { public static String own() {"
                + " return \"Its own Guava.\"; } }");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    sources.toString(),
                    plugin.toString(),
                    library.toString()))
        .isZero();
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(file)))) {
      for (String entry : List.of("Own.class", "com/google/common/base/Strings.class")) {
        jar.putNextEntry(new JarEntry(entry));
        Files.copy(sources.resolve(entry), jar);
      }
      jar.putNextEntry(new JarEntry("META-INF/services/" + DensityPlugin.class.getName()));
      jar.write((name.equals("absent") ? "Absent" : "Own").getBytes(StandardCharsets.UTF_8));
    }
  }

  private Command run(String density) {
    return Command.run(
        "run",
        Jobs.ROOT.resolve("examples/poles.yaml"),
        "--set",
        "model=null",
        "--set",
        "data=null",
        "--set",
        "manifold=sphere",
        "--set",
        "integrands={z: x3}",
        "--plugins",
        folder,
        "--set",
        "density=" + density,
        "--set",
        "points.count=50",
        "--json");
  }

  @Test
  void aPluginRunsIsListedAndKeepsItsOwnVersionOfALibrary() throws IOException {
    jar("flat.jar", "flat", FLAT, "");
    assertThat(run("flat").json().at("/estimates/z/value").asDouble()).isCloseTo(0, within(1e-6));
    assertThat(Command.run("plugins", "--plugins", folder).out())
        .contains("`flat`: Its own Guava.");
    assertThat(Command.run("schema", "--plugins", folder).out()).contains("\"flat\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform | '' | both provide",
        "later | public int requiredApiLevel() { return 99; } | API level 99",
        "absent | '' | cannot be loaded",
        "early | static int fails = 1 / 0; | by zero"
      })
  void aJarThatCannotBeUsedIsNamed(String name, String more, String words) throws IOException {
    jar("bad.jar", name, FLAT, more);
    run("uniform").assertRefuses("bad.jar", words);
  }

  @Test
  void aFileThatIsNoJarIsNamed() throws IOException {
    Files.writeString(folder.resolve("cut.jar"), "PK");
    run("uniform").assertRefuses("cut.jar", "not a readable jar");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "throw new IllegalStateException(\"oops\");",
        "return point -> { throw new IllegalStateException(\"oops\"); };",
        "return point -> { throw new NoSuchMethodError(\"oops\"); };"
      })
  void aPluginThatThrowsIsNamed(String create) throws IOException {
    jar("throws.jar", "throws", create, "");
    Command command = run("throws");
    assertThat(command.status()).isOne();
    assertThat(command.err()).contains("throws.jar", "oops").doesNotContain("\tat ");
  }
}
