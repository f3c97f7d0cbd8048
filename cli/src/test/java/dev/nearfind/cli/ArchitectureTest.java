package dev.nearfind.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the direction of the dependencies between packages. */
class ArchitectureTest {
  /** The pipeline. A package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "collect",
          "text",
          "unicode",
          "sink",
          "",
          "name",
          "exact",
          "edit",
          "verify",
          "concurrent",
          "passage",
          "select",
          "hit",
          "lines",
          "result",
          "scan",
          "format",
          "store",
          "write",
          "filter",
          "search",
          "glob",
          "files",
          "walk",
          "read",
          "update",
          "index",
          "office",
          "cli");

  private static final Set<String> API = Set.of("", "search", "files", "index");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.nearfind");

  private static String stageOf(JavaClass type) {
    return (type.getPackageName() + ".").split("\\.", -1)[2];
  }

  private static Stream<JavaClass> usedBy(JavaClass type) {
    return type.getDirectDependenciesFromSelf().stream()
        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
        .filter(target -> target.getName().startsWith("dev.nearfind."));
  }

  @Test
  void eachStageUsesOnlyThoseBeforeIt() {
    assertThat(CLASSES.stream().map(ArchitectureTest::stageOf).distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER);
    for (JavaClass type : CLASSES) {
      assertThat(
              usedBy(type)
                  .filter(used -> ORDER.indexOf(stageOf(used)) > ORDER.indexOf(stageOf(type))))
          .as(type.getName())
          .isEmpty();
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theCommandUsesOnlyThePublicApi() {
    Stream<JavaClass> used =
        CLASSES.stream()
            .filter(type -> stageOf(type).equals("cli"))
            .flatMap(ArchitectureTest::usedBy);
    assertThat(used.map(ArchitectureTest::stageOf).filter(stage -> !stage.equals("cli")).distinct())
        .containsExactlyInAnyOrderElementsOf(API);
  }

  @Test
  void matchingKnowsNothingOfLucene() {
    noClasses()
        .that()
        .resideInAnyPackage(
            ORDER.subList(0, ORDER.indexOf("format")).stream()
                .map(stage -> stage.isEmpty() ? "dev.nearfind" : "dev.nearfind." + stage)
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.lucene..")
        .check(CLASSES);
  }

  /** Resolving a path without its caller's environment would use the process's working folder. */
  @Test
  void theLibraryReadsTheProcessEnvironmentInOnePlace() {
    Set<String> forbidden =
        Set.of(
            "java.lang.System.getenv",
            "java.lang.System.getProperty",
            "java.nio.file.Path.toAbsolutePath");
    Stream<String> readers =
        CLASSES.stream()
            .filter(type -> !Set.of("cli", "office").contains(stageOf(type)))
            .flatMap(type -> type.getAccessesFromSelf().stream())
            .filter(
                access ->
                    forbidden.contains(access.getTargetOwner().getName() + "." + access.getName()))
            .map(access -> access.getOriginOwner().getSimpleName());
    assertThat(readers).containsOnly("Environment");
  }

  /** Only a short overload that supplies the default may ask for the process's environment. */
  @Test
  void theLibraryPassesItsCallersEnvironmentOn() {
    Stream<String> callers =
        CLASSES.stream()
            .filter(type -> !stageOf(type).equals("cli"))
            .flatMap(type -> type.getAccessesFromSelf().stream())
            .filter(
                access ->
                    access.getTarget().getFullName().equals("dev.nearfind.Environment.ofProcess()"))
            .map(
                access ->
                    access.getOriginOwner().getSimpleName() + "." + access.getOrigin().getName());
    assertThat(callers)
        .containsOnly(
            "Searcher.open",
            "Indexer.open",
            "IndexStatus.open",
            "PatternFile.open",
            "FileScanner.of",
            "IndexLocation.of",
            "SourceReader.<init>");
  }

  @Test
  void onlyTheCommandPrintsOrExits() {
    JavaClasses library =
        CLASSES.that(
            DescribedPredicate.describe("are the library", type -> !stageOf(type).equals("cli")));
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(library);
    noClasses().should().callMethod(System.class, "exit", int.class).check(library);
  }
}
