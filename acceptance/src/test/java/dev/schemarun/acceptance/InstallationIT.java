package dev.schemarun.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InstallationIT {
  private static final String MORE_DEPENDENCIES =
      """
      <dependency><groupId>dev.schemarun</groupId><artifactId>cli-runner</artifactId><version>0.1.0</version></dependency>
      <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>6.1.3</version><scope>test</scope></dependency>
      </dependencies>
      """;

  @RegisterExtension final Sandbox box = new Sandbox();

  @Test
  void theRunnerAloneRunsAPluginSilently() {
    assertEquals(
        Outcome.printing("Hello, Ada!\n"),
        box.sh(
            "mkdir procedures && cp \"$RUNNER\" . && cp '"
                + Sandbox.example("hello")
                + "' procedures && java -jar runner.jar hello --name Ada"));
  }

  @Test
  void javacAndTwoJarsAreEnoughForATypedPlugin() {
    box.environment.put("ROOT", Sandbox.ROOT.toString());
    assertEquals(
        Outcome.printing("Hello, Ada!\n"),
        box.sh(
            """
            javac -Xlint:all -Werror -cp "$RUNNER" -processorpath "$RUNNER:$ROOT/procedures-processor/target/processor.jar" \
              -d out "$ROOT/examples/hello/src/main/java/example/hello/Hello.java" &&
            ! jar tf "$RUNNER" | grep -e javapoet -e schemarun/processor && runner --procedures out hello --name Ada\
            """));
  }

  @Test
  void theRunnerNamesTheLicenceOfEveryLibraryInIt() throws IOException {
    try (JarFile jar = new JarFile(Sandbox.RUNNER.toFile())) {
      String notices =
          new String(
              jar.getInputStream(jar.getEntry("META-INF/licenses/THIRD-PARTY.txt")).readAllBytes(),
              UTF_8);
      List<String> libraries =
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.endsWith("/pom.properties"))
              .map(name -> name.split("/", -1))
              .filter(path -> !path[2].equals("dev.schemarun"))
              .map(path -> path[2] + ":" + path[3])
              .toList();
      assertTrue(libraries.contains("org.jline:jline-reader"));
      assertEquals(
          List.of(), libraries.stream().filter(library -> !notices.contains(library)).toList());
      assertNotNull(jar.getEntry("META-INF/licenses/jackson-core/META-INF/NOTICE"));
    }
  }

  @Test
  @Tag("tools")
  void aCloneInstallsWhatAnOutsideProjectNeeds() throws IOException {
    OutsideMaven.use(box);
    box.environment.put("ROOT", Sandbox.ROOT.toString());
    succeed(
        """
        mkdir origin && tar -C "$ROOT" --exclude=target --exclude=node_modules --exclude=.git -cf - . | tar -C origin -xf -
        (cd origin && git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test)
        git clone -q "file://$PWD/origin" clone\
        """);
    assertEquals(
        new Outcome(0, "5\n", "Building calculator...\n"),
        box.sh("clone/examples/run calculator add 2 3"));
    assertEquals(Outcome.printing("5\n"), box.sh("clone/examples/run calculator add 2 3"));
    succeed("cd clone && mvn -B -q install -DskipTests -pl cli-runner,procedures-processor -am");
    for (String artifact :
        List.of(
            "schema-model", "procedures-spi", "rpc-server", "remote-procedures", "cli-runner")) {
      succeed(
          "cd repository/dev/schemarun/"
              + artifact
              + "/0.1.0 && ls *-sources.jar *-javadoc.jar && ! jar tf *-0.1.0.jar | grep ^org/");
    }

    String pom = Files.readString(Path.of("src/test/resources/outsider/pom.xml"));
    box.write("plugin/pom.xml", pom);
    succeed("cp -r clone/examples/hello/src plugin && cd plugin && mvn -B -q package");
    assertEquals(
        Outcome.printing("Hello, Ada!\n"),
        box.sh("runner --procedures plugin/target/hello-1.jar hello --name Ada"));

    box.write(
        "program/pom.xml",
        pom.replace("<scope>provided</scope>", "").replace("</dependencies>", MORE_DEPENDENCIES));
    succeed(
        """
        cp -r clone/examples/greeter/src clone/examples/calculator/src program && cd program
        mvn -B -q test-compile org.apache.maven.plugins:maven-surefire-plugin:3.7.0:test \
          org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath -DincludeScope=runtime -Dmdep.outputFile=../path
        grep -q 'Tests run: 2, Failures: 0' target/surefire-reports/*.txt\
        """);
    assertFalse(
        box.read("path").contains("jetty") || box.read("path").contains("httpclient"),
        box.read("path"));
    assertEquals(
        Outcome.printing("Hello, Ada!\n"),
        box.sh("java -cp \"program/target/classes:$(cat path)\" example.greeter.Greeter Ada"));
  }

  private void succeed(String script) {
    Outcome outcome = box.sh("set -e\n" + script);
    assertEquals(0, outcome.status(), outcome::toString);
  }
}
