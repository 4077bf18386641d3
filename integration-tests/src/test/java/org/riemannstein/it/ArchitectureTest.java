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
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the table of modules in docs/architecture.md. */
class ArchitectureTest {
  private static final String BASE = "org.riemannstein";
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
    "samplers, api",
    "output, api",
    "models, api output",
    "linalg.openblas, api",
    "manifold.sphere, api",
    "manifold.torus, api",
    "manifold.matrix, api",
    "manifold.euclidean, api",
    "testkit, api numerics stein core",
    "report, api output",
    "estimators, api numerics stein",
    "tables, api",
    "expressions, api numerics tables",
    "jobs, api numerics core expressions tables",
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
