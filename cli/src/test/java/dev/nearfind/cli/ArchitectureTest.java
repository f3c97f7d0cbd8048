package dev.nearfind.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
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
          "util.collect",
          "util.concurrent",
          "text",
          "text.unicode",
          "text.regex",
          "text.word",
          "text.sink",
          "",
          "text.path",
          "match.cost",
          "match.rank",
          "match.exact",
          "match.edit",
          "match.window",
          "match.form",
          "match.pattern",
          "match.query",
          "result.passage",
          "result.select",
          "result.hit",
          "result.lines",
          "result.tally",
          "result",
          "scan",
          "store.format",
          "store.read",
          "store.write",
          "store.filter",
          "search",
          "option",
          "glob",
          "files",
          "walk",
          "read",
          "update",
          "index",
          "frontend",
          "office",
          "cli");

  /** The public API, and the internal packages that the front ends share. */
  private static final Set<String> API =
      Set.of(
          "",
          "search",
          "files",
          "index",
          "text.path",
          "match.rank",
          "result.tally",
          "glob",
          "option",
          "frontend");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.nearfind");

  /** Returns the longest entry of {@link #ORDER} that is the type's package or lies above it. */
  private static String stageOf(JavaClass type) {
    String name = type.getPackageName().replaceFirst("^dev\\.nearfind\\.?", "");
    while (!ORDER.contains(name) && name.contains(".")) {
      name = name.substring(0, name.lastIndexOf('.'));
    }
    return name;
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
  void onlyTheCompiledQueryKnowsTheKindsOfPattern() {
    Stream<String> outsiders =
        CLASSES.stream()
            .filter(
                type ->
                    usedBy(type)
                        .map(ArchitectureTest::kindOf)
                        .anyMatch(kind -> !kind.isEmpty() && !kind.equals(kindOf(type))))
            .map(ArchitectureTest::stageOf);
    assertThat(outsiders).containsOnly("match.query");
  }

  /** Returns the name of the package below {@code match.pattern} that holds a type, if one does. */
  private static String kindOf(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.", -1);
    return stageOf(type).equals("match.pattern") && parts.length > 4 ? parts[4] : "";
  }

  @Test
  void matchingKnowsNothingOfLucene() {
    noClasses()
        .that()
        .resideInAnyPackage(
            ORDER.subList(0, ORDER.indexOf("store.format")).stream()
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
    assertThat(readers)
        .containsOnly(
            "Environment",
            "IgnoreFileLoader", // It reads the home folder of the account if HOME is unset.
            "PassageSpool"); // It reads the temporary folder of the JVM.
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

  /** The daemon runs many callers' commands at once, each with its own folder and streams. */
  @Test
  void theCommandReadsItsProcessOnlyThroughProcessContext() {
    Set<String> forbidden =
        Set.of(
            "dev.nearfind.Environment.ofProcess",
            "java.lang.System.getenv",
            "java.lang.System.console",
            "java.lang.System.in",
            "java.lang.System.out",
            "java.lang.System.err",
            "java.io.FileDescriptor.in",
            "java.io.FileDescriptor.out",
            "java.io.FileDescriptor.err",
            "java.io.File.getAbsolutePath",
            "java.io.File.getAbsoluteFile",
            "java.nio.file.Path.toAbsolutePath");
    Stream<String> readers =
        commandClasses()
            .flatMap(type -> type.getAccessesFromSelf().stream())
            .filter(
                access ->
                    forbidden.contains(access.getTargetOwner().getName() + "." + access.getName())
                        || omitsEnvironment(access.getTarget()))
            .map(access -> access.getOriginOwner().getSimpleName());
    assertThat(readers).containsOnly("ProcessContext");
  }

  /** Returns whether a target is a method of the library that supplies the JVM's environment. */
  private static boolean omitsEnvironment(AccessTarget target) {
    return !target.getOwner().getPackageName().startsWith("dev.nearfind.cli")
        && target.resolveMember().orElse(null) instanceof JavaCodeUnit method
        && method.getAccessesFromSelf().stream()
            .anyMatch(
                access ->
                    access
                        .getTarget()
                        .getFullName()
                        .equals("dev.nearfind.Environment.ofProcess()"));
  }

  @Test
  void theCommandHasNoStaticVariables() {
    List<JavaField> statics =
        commandClasses()
            .flatMap(type -> type.getFields().stream())
            .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
            .toList();
    assertThat(statics)
        .isNotEmpty()
        .allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
  }

  private static Stream<JavaClass> commandClasses() {
    return CLASSES.stream().filter(type -> stageOf(type).equals("cli"));
  }

  @Test
  void onlyTheCommandPrintsOrExits() {
    JavaClasses library =
        CLASSES.that(
            DescribedPredicate.describe("are the library", type -> !stageOf(type).equals("cli")));
    // That one class keeps a library from printing.
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(
        library.that(
            DescribedPredicate.describe(
                "print", type -> !type.getSimpleName().equals("StandardErrorCapture"))));
    noClasses().should().callMethod(System.class, "exit", int.class).check(library);
  }

  /**
   * The command has these libraries, and the classes that use them, in a class loader of their own.
   */
  @Test
  void onlyTheOnDemandParsersUseTheirLibraries() {
    String parsers = "dev.nearfind.office.ondemand.parsers";
    noClasses()
        .that()
        .resideOutsideOfPackage(parsers)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            parsers,
            "org.apache.tika..",
            "org.apache.poi.xssf..",
            "org.bouncycastle..",
            "org.netpreserve..",
            "com.pff..")
        .check(CLASSES);
  }
}
