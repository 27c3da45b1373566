package org.leafsink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds every module to its place. It lives here because this module sees all others. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("org.leafsink");

  /** A module may use those of later levels only. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("cluster"),
          List.of("cli"),
          List.of("pipeline", "studies", "fetch"),
          List.of("weather"),
          List.of("jobs"),
          List.of("inventories", "rasters"),
          List.of("tables", "physics"));

  /** A package of the pipeline may use those before it only; "" is the run itself. */
  private static final List<String> PIPELINE =
      List.of(
          "settings", "tiles", "layers", "uptake", "monitors", "results", "exchange", "", "tools");

  private static final List<String> MODULES = LEVELS.stream().flatMap(List::stream).toList();

  private static String module(JavaClass type) {
    return type.getSource()
        .orElseThrow()
        .getUri()
        .toString()
        .replaceFirst(".*[/-](" + String.join("|", MODULES) + ")(/target/|-\\d).*", "$1");
  }

  private static int level(JavaClass type) {
    return IntStream.range(0, LEVELS.size())
        .filter(i -> LEVELS.get(i).contains(module(type)))
        .findFirst()
        .orElseThrow();
  }

  private static Stream<JavaClass> usedBy(JavaClass type) {
    return type.getDirectDependenciesFromSelf().stream().map(use -> use.getTargetClass());
  }

  private static void assertNeverUses(String module, String forbidden) {
    assertThat(
            CLASSES.stream()
                .filter(
                    type -> module(type).equals(module) && !type.isEquivalentTo(RunResult.class))
                .flatMap(ArchitectureTest::usedBy)
                .map(JavaClass::getName))
        .as(module)
        .isNotEmpty()
        .noneMatch(name -> name.matches(forbidden));
  }

  @Test
  void dependenciesPointDownTheModules() {
    assertThat(CLASSES.stream().map(ArchitectureTest::module).distinct())
        .containsExactlyInAnyOrderElementsOf(MODULES);
    for (JavaClass type : CLASSES) {
      usedBy(type)
          .filter(
              target -> CLASSES.contain(target.getName()) && !module(target).equals(module(type)))
          .forEach(
              target ->
                  assertThat(level(target))
                      .as(type + " uses " + target)
                      .isGreaterThan(level(type)));
    }
    slices().matching("org.leafsink.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  private static int placeInPipeline(JavaClass type) {
    return PIPELINE.indexOf(
        type.getPackageName().replaceFirst("org.leafsink.pipeline\\.?(\\w*).*", "$1"));
  }

  @Test
  void thePipelinesPackagesUseOnlyThoseBeforeThem() {
    assertThat(
            CLASSES.stream()
                .filter(type -> type.getPackageName().startsWith("org.leafsink.pipeline")))
        .isNotEmpty()
        .allSatisfy(
            type -> {
              assertThat(placeInPipeline(type)).isNotNegative();
              assertThat(usedBy(type))
                  .as(type.getName())
                  .noneMatch(target -> placeInPipeline(target) > placeInPipeline(type));
            });
  }

  @Test
  void everyPackageSaysWhatItIsForAndIsOnTheArchitecturePage() throws IOException {
    String page = Files.readString(Path.of("../docs/architecture.md"));
    for (JavaClass type : CLASSES) {
      assertThat(
              Path.of(
                  "..",
                  module(type),
                  "src/main/java",
                  type.getPackageName().replace('.', '/'),
                  "package-info.java"))
          .exists();
      assertThat(page)
          .contains(
              "`" + type.getPackageName().replaceFirst("^org.leafsink\\.(pipeline\\.)?", "") + "`");
    }
  }

  @Test
  void eachModuleIsSparedWhatItMustNotKnow() {
    assertNeverUses("physics", "(java.io|java.nio|org.geotools|org.locationtech).*");
    for (String module : List.of("rasters", "jobs")) {
      assertNeverUses(module, "org.leafsink.physics.*");
    }
    for (String module : List.of("weather", "studies", "pipeline", "cli")) {
      assertNeverUses(module, "(io.jhdf|org.geotools|java.sql|org.apache).*");
    }
    for (String module : MODULES.subList(2, MODULES.size())) {
      assertNeverUses(module, "picocli.*");
    }
    noClasses()
        .that()
        .resideOutsideOfPackage("..gdal")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.gdal..")
        .check(CLASSES);
  }
}
