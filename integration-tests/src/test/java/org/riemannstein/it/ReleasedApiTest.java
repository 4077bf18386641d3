package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the exported classes to the list of those released. {@code -Dfreeze} rewrites that list.
 */
class ReleasedApiTest {
  private static final Path RELEASED = Jobs.ROOT.resolve("config/released-api.txt");

  private static Set<String> exportedPackages() throws IOException {
    Set<String> packages = new HashSet<>();
    for (Path module : Files.list(Jobs.ROOT).toList()) {
      Path descriptor = module.resolve("src/main/java/module-info.java");
      if (Files.exists(descriptor)) {
        Pattern.compile("exports ([a-z.]+);")
            .matcher(Files.readString(descriptor))
            .results()
            .forEach(found -> packages.add(found.group(1)));
      }
    }
    return packages;
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED))
        && !modifiers.contains(JavaModifier.SYNTHETIC);
  }

  private static String describe(JavaMember member) {
    String full =
        member.reflect() instanceof Field field
            ? field.toGenericString()
            : ((Executable) member.reflect()).toGenericString();
    return full.replaceAll("(default|synchronized) ", "")
        .replace(member.getOwner().getName() + ".", "");
  }

  private static Stream<String> lines(JavaClass type) {
    String kind =
        type.isInterface()
            ? "interface"
            : Modifier.isFinal(type.reflect().getModifiers()) ? "final class" : "class";
    return Streams.concat(
            Stream.of(kind),
            type.getAllClassesSelfIsAssignableTo().stream()
                .filter(
                    parent ->
                        !parent.equals(type)
                            && isVisible(parent.getModifiers())
                            && !parent.getName().startsWith("java.lang"))
                .map(parent -> "is a " + parent.getName()),
            type.getMembers().stream()
                .filter(member -> isVisible(member.getModifiers()))
                .map(ReleasedApiTest::describe))
        .map(
            line ->
                (type.getName() + ": " + line)
                    .replaceAll("\\b(org\\.riemannstein|java)(\\.[a-z]+)*\\.(?=[A-Z][^:]*$)", ""));
  }

  @Test
  void nothingReleasedIsGoneAndNoReleasedTypeAsksForMore() throws IOException {
    Set<String> packages = exportedPackages();
    List<String> now =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.riemannstein")
                .stream()
                .filter(
                    type ->
                        packages.contains(type.getPackageName())
                            && isVisible(type.getModifiers())
                            && type.getEnclosingClass()
                                .map(outer -> isVisible(outer.getModifiers()))
                                .orElse(true))
                .flatMap(ReleasedApiTest::lines)
                .distinct()
                .sorted()
                .toList();
    if (System.getProperty("freeze") != null) {
      Files.write(RELEASED, now);
    }
    List<String> released = Files.readAllLines(RELEASED);
    Set<String> releasedTypes =
        released.stream().map(line -> line.split(":")[0]).collect(Collectors.toSet());
    assertThat(Sets.difference(Set.copyOf(released), Set.copyOf(now)))
        .as("what is gone or changed")
        .isEmpty();
    assertThat(now)
        .filteredOn(
            line -> line.contains(" abstract ") && releasedTypes.contains(line.split(":")[0]))
        .as("the methods that an implementation must have")
        .isSubsetOf(released);
  }
}
