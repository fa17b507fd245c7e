package dev.schemarun.acceptance;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureIT {
  private static final JavaClasses CLASSES =
      classesOf("schema-model", "procedures-spi", "rpc-server", "cli-runner");

  private static JavaClasses classesOf(String... modules) {
    return new ClassFileImporter()
        .importPaths(
            Stream.of(modules).map(m -> Sandbox.ROOT.resolve(m + "/target/classes")).toList());
  }

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("schema")
        .definedBy("dev.schemarun.schema..")
        .layer("procedures")
        .definedBy("dev.schemarun.procedures..")
        .layer("rpc")
        .definedBy("dev.schemarun.rpc..")
        .layer("cli")
        .definedBy("dev.schemarun.cli..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("rpc")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("procedures")
        .mayOnlyBeAccessedByLayers("cli", "rpc")
        .check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.schemarun.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "com.networknt.., .*\\.validation\\..*",
    "org.eclipse.jetty.., .*\\.Jetty\\w+(\\$.*)?",
    "org.jline.., .*\\.(terminal\\..*|Columns)",
    "org.apache.commons.cli.., .*\\.FlagMatcher",
    "dev.schemarun.rpc.., .*\\.(rpc\\..*|run\\.Http(Options)?(\\$.*)?)"
  })
  void eachLibraryStaysInItsPlace(String library, String users) {
    noClasses()
        .that()
        .haveNameNotMatching(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void examplesUseOnlyTheApi() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.schemarun..internal..")
        .check(
            classesOf(
                "examples/hello",
                "examples/calculator",
                "examples/files",
                "examples/migrations",
                "examples/todo",
                "examples/greeter"));
  }

  @Test
  void theApiShowsNoInternalType() {
    var isInternal = resideInAPackage("dev.schemarun..internal..");
    List<String> leaks =
        CLASSES.stream()
            .filter(
                type -> !isInternal.test(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaClass::getMembers)
            .flatMap(Set::stream)
            .filter(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        && member.getAllInvolvedRawTypes().stream().anyMatch(isInternal))
            .map(Object::toString)
            .toList();
    assertEquals(List.of(), leaks);
  }
}
