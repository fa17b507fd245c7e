package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("tools")
class SpringBootIT {
  private static final String REMEDY = "<jackson-bom.version>2.23.0</jackson-bom.version>";
  private static final String COMMAND =
      "java -Dspring.main.web-application-type=none -Dspring.main.banner-mode=off -Dlogging.level.root=error -jar target/shop-1.jar ";

  @RegisterExtension final Sandbox box = new Sandbox();

  @BeforeEach
  void install() throws IOException {
    OutsideMaven.use(box);
    OutsideMaven.install(box);
    box.sh("cp -r '" + Sandbox.ROOT + "/acceptance/src/test/resources/boot/.' .").output();
  }

  private void build(String old, String text) {
    box.write("pom.xml", box.read("pom.xml").replace(old, text));
    Outcome outcome = box.sh("mvn -B -q package");
    assertEquals(0, outcome.status(), outcome::toString);
  }

  @Test
  void aBootWithOldAnnotationsWorksAndSaysWhatToAddForJacksonsBinding() throws IOException {
    build("BOOT", "3.5.6");
    assertServes();
    Outcome refused = box.sh(COMMAND + "bag --item tea");
    assertTrue(refused.status() == 1 && refused.err().contains(REMEDY), refused::toString);
    build("</properties>", REMEDY + "</properties>");
    assertEquals(Outcome.printing("tea\n"), box.sh(COMMAND + "bag --item tea"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.5.16", "4.2.1"})
  void aCurrentBootWorksAndItsFatJarIsExplained(String version) throws IOException {
    build("BOOT", version);
    assertServes();
    assertEquals(Outcome.printing("tea\n"), box.sh(COMMAND + "bag --item tea"));
    assertTrue(
        box.runner("--procedures", "target/shop-1.jar", "bag")
            .err()
            .contains("it is a Spring Boot jar"));
  }

  /** Boot's own filter reads the form of a PUT before the servlet can. */
  private void assertServes() throws IOException {
    box.start(
        box.builder(
            List.of(
                "sh",
                "-c",
                "exec java -Dserver.port=0 -Dserver.address=127.0.0.1 -jar target/shop-1.jar >log 2>&1")));
    String log = Sandbox.await(() -> box.read("log"), text -> text.contains("Started Shop"));
    String base =
        "http://127.0.0.1:" + log.replaceFirst("(?s).*started on port (\\d+).*", "$1") + "/v1";
    assertEquals(
        "{\"item\":\"tea\",\"due\":\"2027-01-05\"}",
        box.sh("curl -s --noproxy '*' -X PUT -d due=2027-01-05 " + base + "/api/orders/tea")
            .output());
  }
}
