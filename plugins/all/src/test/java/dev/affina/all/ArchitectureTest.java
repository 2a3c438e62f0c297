package dev.affina.all;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.affina");
  private static final String[] DECLARATIONS = {
    "dev.affina.data",
    "dev.affina.error",
    "dev.affina.kernel",
    "dev.affina.model",
    "dev.affina.recursion",
    "dev.affina.diffusion"
  };
  private static final String[] CORE =
      with(
          DECLARATIONS,
          "dev.affina.engine",
          "dev.affina.fit",
          "dev.affina.option",
          "dev.affina.chain",
          "dev.affina.simulation",
          "dev.affina.internal");

  @ParameterizedTest
  @ValueSource(
      strings = {"dev.affina.garch..", "dev.affina.continuous..", "dev.affina.commodity.."})
  void modelsNameNoEngineAndUseNoDoorThatAPluginLacks(String family) {
    classes()
        .that()
        .resideInAPackage(family)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            with(
                DECLARATIONS,
                family,
                "java..",
                "org.jspecify..",
                "org.apache.commons..",
                "com.google.auto..",
                ""))
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dev.affina.pricing..", "dev.affina.estimation.."})
  void enginesReachEachOtherOnlyThroughCore(String module) {
    classes()
        .that()
        .resideInAPackage(module)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(with(CORE, module, "java..", "jdk..", "org..", "com.google.auto..", ""))
        .check(CLASSES);
  }

  @Test
  void coreHasNoGuiceAndNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.inject..", "java.io..", "java.nio..")
        .check(CLASSES);
  }

  @Test
  void noEngineHoldsTheIdOfAModel() throws IOException {
    for (String module : List.of("pricing", "estimation", "core")) {
      try (Stream<Path> files = Files.walk(Path.of("../..", module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(Files.readString(file))
              .as("%s", file)
              .doesNotContain(
                  Fixtures.AFFINA.models().stream().map(model -> '"' + model.id() + '"').toList());
        }
      }
    }
  }

  private static String[] with(String[] packages, String... more) {
    return Stream.concat(Arrays.stream(packages), Arrays.stream(more)).toArray(String[]::new);
  }
}
