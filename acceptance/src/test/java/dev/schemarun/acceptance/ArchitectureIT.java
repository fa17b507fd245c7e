package dev.schemarun.acceptance;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.schemarun.cli.Finding;
import dev.schemarun.procedures.JsonValue;
import dev.schemarun.procedures.Nullish;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.UnreadableException;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureIT {
  private static final String SUPPORT = "dev.schemarun.schema.internal.support";

  /**
   * The internal classes that other modules may use. Adding one is a decision, so it is made here.
   */
  private static final Set<String> SHARED =
      Set.of(
          "ArgumentSecrets",
          "Asker",
          "DefinitionSet",
          "Delivery",
          "Json",
          "KebabCase",
          "LineReader",
          "McpWire",
          "MediaTypes",
          "Nearest",
          "OptionValues",
          "Platform",
          "Secrets",
          "SourceLines",
          "Subschemas",
          "UntypedDocument",
          "UrlSecrets",
          "UserFiles",
          "WarmUp",
          "Wording");

  private static final Map<String, String> PACKAGES =
      Map.of(
          "schema-model",
          "schema",
          "procedures-spi",
          "procedures",
          "procedures-processor",
          "processor",
          "remote-procedures",
          "remote",
          "rpc-server",
          "rpc",
          "cli-runner",
          "cli");
  private static final JavaClasses CLASSES = classesOf(PACKAGES.keySet().toArray(String[]::new));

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
        .layer("processor")
        .definedBy("dev.schemarun.processor..")
        .layer("rpc")
        .definedBy("dev.schemarun.rpc..")
        .layer("remote")
        .definedBy("dev.schemarun.remote..")
        .layer("cli")
        .definedBy("dev.schemarun.cli..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("processor")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("rpc")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("remote")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("procedures")
        .mayOnlyBeAccessedByLayers("cli", "rpc", "remote", "processor")
        .check(CLASSES);
  }

  /** A module's internals may name the API's plain values and failures, which call nothing back. */
  @Test
  void packagesHaveNoCycles() {
    slices()
        .matching("dev.schemarun.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            alwaysTrue(),
            belongToAnyOf(
                Shape.class,
                JsonType.class,
                BrokenSchemaException.class,
                UnreadableException.class,
                Finding.class,
                ProcedureException.class,
                Nullish.class,
                JsonValue.class))
        .check(CLASSES);
  }

  @Test
  void theStagesOfACallKnowNothingOfHelp() {
    noClasses()
        .that()
        .resideInAPackage("..cli.internal.stage..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..cli.internal.help..")
        .check(CLASSES);
  }

  @Test
  void modulesShareOnlyTheListedInternals() throws IOException {
    List<String> crossing = new ArrayList<>();
    for (Map.Entry<String, String> module : PACKAGES.entrySet()) {
      Pattern foreign =
          Pattern.compile(
              "import (static )?dev\\.schemarun\\.(?!"
                  + module.getValue()
                  + "\\.)\\w+\\.internal\\..*");
      try (Stream<Path> files =
          Files.walk(Sandbox.ROOT.resolve(module.getKey() + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Files.readAllLines(file).stream()
              .filter(foreign.asMatchPredicate())
              .forEach(crossing::add);
        }
      }
    }
    assertEquals(
        SHARED,
        crossing.stream()
            .map(line -> line.replaceFirst("import (?:static )?" + SUPPORT + "\\.(\\w+).*", "$1"))
            .collect(toSet()));
  }

  @Test
  void modulesExportTheirApiToAllAndNoInternalsButSupport() {
    for (String module : PACKAGES.keySet()) {
      ModuleDescriptor descriptor =
          ModuleFinder.of(Sandbox.ROOT.resolve(module + "/target/classes"))
              .findAll()
              .iterator()
              .next()
              .descriptor();
      assertEquals(
          descriptor.packages().stream()
              .filter(name -> !name.contains(".internal") || name.equals(SUPPORT))
              .sorted()
              .map(name -> name + (name.equals(SUPPORT) ? " to friends" : ""))
              .toList(),
          descriptor.exports().stream()
              .sorted()
              .map(export -> export.source() + (export.isQualified() ? " to friends" : ""))
              .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "com.networknt.., .*\\.validation\\..*",
    "org.eclipse.jetty.., .*\\.Jetty\\w+(\\$.*)?",
    "org.apache.hc.., .*\\.remote\\.internal\\.http\\..*",
    "dev.schemarun.remote.., .*\\.(remote\\..*|source\\.\\w+Kind(\\$.*)?)",
    "org.jline.., .*\\.(terminal\\..*|Columns|WindowsConsole)",
    "org.apache.commons.cli.., .*\\.FlagMatcher",
    "dev.schemarun.rpc.., .*\\.(rpc\\..*|action\\.(RpcOptions|McpAction|ServeAction|Print(OpenApi|Types)Action)(\\$.*)?)"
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
                "examples/greeter",
                "examples/telemetry",
                "examples/settings"));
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
            .filter(member ->
                member.getModifiers().contains(JavaModifier.PUBLIC)
                    && member.getAllInvolvedRawTypes().stream().anyMatch(isInternal))
            .map(Object::toString)
            .toList();
    assertEquals(List.of(), leaks);
  }
}
