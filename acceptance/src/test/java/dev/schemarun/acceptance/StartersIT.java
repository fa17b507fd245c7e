package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The starter projects, copied out of the checkout and built by the real tools. */
class StartersIT {
  private static final String SCHEMA = "src/main/resources/example/spend/spend.yaml";
  private static final String SERVICES =
      "src/main/resources/META-INF/services/dev.schemarun.procedures.ProcedureProvider";
  private static final String BY_HAND =
      """
      package example.spend;
      import dev.schemarun.procedures.*;
      public class ByHand implements ProcedureProvider {
        public Router procedures() { return Router.of(Procedure.query("other").handle((in, c) -> "other")); }
      }
      """;
  private static final String MIXTURE = "is written both by hand and by the compiler";
  private static final String MAVEN = "mvn -B package";

  @RegisterExtension final Sandbox box = new Sandbox();

  @Test
  void bothStartersHaveTheSameSources() throws IOException {
    Map<Path, String> sources = sourcesOf("maven");
    assertEquals(4, sources.size());
    assertEquals(sources, sourcesOf("gradle"));
  }

  @Test
  @Tag("tools")
  void mavenBuildsAPluginAndAProgramAndSeesAnEditedSchema() throws IOException {
    copy("maven");
    String spend = "src/main/java/example/spend/Spend.java";
    String log = "org.slf4j.LoggerFactory.getLogger(\"spend\").warn(\"rounded\");";
    String quiet = box.read(spend);
    box.write(spend, quiet.replace("return Share", log + "return Share"));
    String build = succeed(MAVEN);
    assertTrue(build.contains("Tests run: 1, Failures: 0") && !build.contains("SLF4J"), build);
    for (String program :
        List.of("runner --procedures target/spend.jar", "java -jar target/spend-app.jar")) {
      assertEquals("warning: spend: rounded\n", box.sh(program + " split 1").err());
    }
    box.write(spend, quiet);
    succeed(MAVEN);
    assertAnEditIsSeen(
        SCHEMA, MAVEN, "runner --procedures target/spend.jar", "java -jar target/spend-app.jar");
  }

  @Test
  @Tag("tools")
  void mavenKeepsEveryProviderBesideAServiceFileByHandAndWarns() throws IOException {
    copy("maven");
    box.write("src/main/java/example/spend/ByHand.java", BY_HAND);
    box.write(SERVICES, "example.spend.ByHand\n");
    String build =
        "mvn -B org.apache.maven.plugins:maven-resources-plugin:3.5.0:resources compiler:compile";
    for (int i = 0; i < 3; i++) {
      assertTrue(succeed(build).contains(MIXTURE));
      succeed(
          "runner --procedures target/classes other && runner --procedures target/classes split 1");
    }
  }

  @Test
  @Tag("tools")
  void gradleBuildsAPluginAndAProgramAndSeesAnEditedSchema() throws IOException {
    copy("gradle");
    succeed(
        gradle("build installDist") + " && grep -q 'tests=\"1\"' build/test-results/test/*.xml");
    assertAnEditIsSeen(
        SCHEMA,
        gradle("jar installDist"),
        "runner --procedures build/libs/spend.jar",
        "build/install/spend/bin/spend");

    box.write("src/main/java/example/spend/ByHand.java", BY_HAND);
    box.write(SERVICES, "example.spend.ByHand\n");
    assertTrue(succeed(gradle("classes")).contains(MIXTURE));
  }

  @Test
  @Tag("tools")
  void gradleSeesAnEditedSchemaInASiblingLibraryOrSaysWhatToAdd() throws IOException {
    copy("gradle");
    String shared = "shared/src/main/resources/shared.yaml";
    box.write(shared, box.read(SCHEMA));
    box.write(
        SCHEMA,
        """
        $defs:
          Everything:
            anyOf: [{$ref: 'classpath:shared.yaml#/$defs/NewExpense'}, {$ref: 'classpath:shared.yaml#/$defs/Share'}]
        """);
    box.write("shared/build.gradle", "plugins { id 'java-library' }");
    succeed("echo \"include 'shared'\" >>settings.gradle");
    succeed("echo \"dependencies { implementation project(':shared') }\" >>build.gradle");
    assertFalse(succeed(gradle("jar")).contains("warning:"));
    assertAnEditIsSeen(shared, gradle("jar"), "runner --procedures build/libs/spend.jar");

    box.write(
        "build.gradle", box.read("build.gradle").replace(", configurations.runtimeClasspath", ""));
    Outcome notFound = box.sh(gradle("jar"));
    assertTrue(
        notFound.err().contains("no such resource; if it exists, add this line"),
        notFound::toString);
    box.write("shared/build.gradle", "plugins { id 'java' }");
    assertTrue(
        succeed(gradle("jar")).contains("Gradle will not compile again when shared.yaml changes"));
  }

  private void assertAnEditIsSeen(String schema, String build, String... programs) {
    for (String program : programs) {
      assertEquals(
          Outcome.printing("{\"each\":1.00,\"currency\":\"EUR\"}\n"),
          box.sh(program + " split 50 --people 50 --output-format jsonl"));
    }
    box.write(schema, box.read(schema).replace("maximum: 100", "maximum: 10"));
    succeed(build);
    for (String program : programs) {
      Outcome refused = box.sh(program + " split 50 --people 50");
      assertTrue(refused.err().contains("must be 10 or less"), refused::toString);
    }
  }

  private void copy(String starter) throws IOException {
    OutsideMaven.use(box);
    OutsideMaven.install(box);
    succeed("cp -R '" + Sandbox.ROOT.resolve("starters/" + starter) + "/.' .");
  }

  /** Every library comes from Maven's repository, and no daemon stays behind. */
  private String gradle(String tasks) {
    return "\"${GRADLE_HOME:?}/bin/gradle\" --offline --no-daemon -g gradle-home -Dmaven.repo.local=\"$PWD/repository\" "
        + tasks;
  }

  private String succeed(String script) {
    Outcome outcome = box.sh(script);
    assertEquals(0, outcome.status(), outcome::toString);
    return outcome.out() + outcome.err();
  }

  private static Map<Path, String> sourcesOf(String starter) throws IOException {
    Path folder = Sandbox.ROOT.resolve("starters/" + starter + "/src");
    Map<Path, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sources.put(folder.relativize(file), Files.readString(file));
      }
    }
    return sources;
  }
}
