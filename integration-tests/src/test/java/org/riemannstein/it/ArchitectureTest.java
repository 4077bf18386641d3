package org.riemannstein.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the table of modules in docs/architecture.md. */
class ArchitectureTest {
  private static final String BASE = "org.riemannstein";

  /** One is only a list of dependencies, and the other only measures the rest. */
  private static final Set<String> WITHOUT_TESTS = Set.of("all", "benchmarks");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(BASE);

  @ParameterizedTest
  @CsvSource({
    "api, ''",
    "numerics, api",
    "stein, api numerics",
    "core, api numerics stein",
    "integrators, api numerics",
    "emulators, api numerics",
    "summaries, api numerics",
    "kernels, api",
    "samplers, api numerics",
    "output, api",
    "models, api output",
    "linalg.openblas, api",
    "manifold.sphere, api",
    "manifold.torus, api",
    "manifold.matrix, api",
    "manifold.euclidean, api",
    "manifold.mesh, api numerics",
    "manifold.levelset, api numerics expressions",
    "testkit, api numerics stein core",
    "report, api output",
    "estimators, api numerics stein",
    "tables, api",
    "expressions, api numerics tables",
    "modelling, api numerics tables expressions",
    "jobs, api numerics core modelling expressions tables",
    "orchestrator, api output numerics stein core expressions tables jobs pipeline"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String below) {
    List<String> allowed =
        Stream.of((module + " " + below).strip().split(" "))
            .map(name -> BASE + "." + name + ".")
            .toList();
    assertThat(
            CLASSES.stream()
                .filter(type -> type.getName().startsWith(allowed.get(0)))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getBaseComponentType().getName())
                .filter(name -> name.startsWith(BASE))
                .distinct())
        .isNotEmpty()
        .allMatch(name -> allowed.stream().anyMatch(name::startsWith));
  }

  @Test
  void noTwoMainClassesShareAName() throws IOException {
    List<String> names = new ArrayList<>();
    for (Path module : modules()) {
      sources(module, "main").forEach(file -> names.add(file.getFileName().toString()));
    }
    names.removeIf(name -> name.endsWith("-info.java"));
    assertThat(names).isNotEmpty().doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @MethodSource("modules")
  void aModuleIsSmallAndHasItsOwnTests(Path module) throws IOException {
    long main = lines(module, "main");
    assertThat(main).as("main lines of %s", module).isLessThanOrEqualTo(8000);
    if (!WITHOUT_TESTS.contains(module.getFileName().toString())) {
      assertThat(lines(module, "test"))
          .as("test lines of %s", module)
          .isGreaterThanOrEqualTo(main / 10);
    }
  }

  static List<Path> modules() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of(System.getProperty("project.root")))) {
      return folders.filter(folder -> Files.isDirectory(folder.resolve("src/main/java"))).toList();
    }
  }

  private static List<Path> sources(Path module, String kind) throws IOException {
    try (Stream<Path> files = Files.walk(module.resolve("src"))) {
      return files
          .filter(file -> file.startsWith(module.resolve("src/" + kind)))
          .filter(file -> file.toString().endsWith(".java"))
          .toList();
    }
  }

  private static long lines(Path module, String kind) throws IOException {
    long count = 0;
    for (Path file : sources(module, kind)) {
      count += Files.readAllLines(file).size();
    }
    return count;
  }

  @Test
  void theApiNeedsOnlyTheJdkAndJSpecify() {
    classes()
        .that()
        .resideInAPackage(BASE + ".api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(BASE + ".api..", "java..", "javax.xml..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void theCoreKnowsNoGuiceAndNoFiles() {
    noClasses()
        .that()
        .resideInAPackage(BASE + ".core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.inject..", "java.nio.file..")
        .check(CLASSES);
  }

  @Test
  void theCommandUsesOnlyWhatIsExported() {
    noClasses()
        .that()
        .resideInAPackage(BASE + ".cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(BASE + ".core..", BASE + ".jobs..", BASE + ".orchestrator..")
        .check(CLASSES);
  }

  @Test
  void libraryCodeNeverPrintsExitsOrKeepsGlobalState() {
    noClasses()
        .that()
        .resideOutsideOfPackage(BASE + ".cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
    ArchRuleDefinition.fields().that().areStatic().should().beFinal().check(CLASSES);
  }

  @Test
  void packagesHaveNoCyclesAndAreNullMarked() {
    SlicesRuleDefinition.slices()
        .matching(BASE + ".(*).(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
    assertThat(CLASSES).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }
}
