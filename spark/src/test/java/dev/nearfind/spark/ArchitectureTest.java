package dev.nearfind.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds Spark to the rules that the test of the same name holds the command to. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.nearfind.spark");

  @Test
  void sparkUsesOnlyThePublicApiAndWhatTheFrontEndsShare() {
    Stream<String> used =
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getBaseComponentType().getPackageName())
            .filter(name -> name.startsWith("dev.nearfind."))
            .map(name -> name.substring("dev.nearfind.".length()))
            .filter(name -> !name.startsWith("spark") && !name.startsWith("frontend."));
    assertThat(used.distinct())
        .isNotEmpty()
        .isSubsetOf(
            "search",
            "files",
            "index",
            "text.path",
            "match.rank",
            "result.tally",
            "glob",
            "option",
            // Its command decodes files and their names as the local one does.
            "read",
            "read.io",
            "walk");
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.nearfind.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideInAPackage("dev.nearfind.spark")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }
}
