package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The library jars as modules, with no class path. */
class ModulePathIT {
  @RegisterExtension final Sandbox box = new Sandbox();

  private static final String OF_SCHEMA_MODEL =
      "schema-model|networknt|ethlo|jackson/core|jruby|snakeyaml|slf4j-(api|nop)|jspecify";

  @Test
  void theSettingsExampleNeedsOnlySchemaModel() {
    box.environment.put(
        "MODULES",
        Sandbox.jars(OF_SCHEMA_MODEL) + File.pathSeparator + Sandbox.example("settings"));
    box.write("a.yaml", "region: no\nexpires: 2027-01-31");
    String settings = "java -p \"$MODULES\" -m example.settings/example.settings.Settings ";
    assertEquals(
        Outcome.printing("{\"region\":\"no\",\"expires\":\"2027-01-31\",\"db\":{\"port\":5432}}\n"),
        box.sh(settings + "a.yaml"));
    assertEquals(
        new Outcome(1, "", "db.port: must be 65535 or less, got 70000\n"),
        box.sh(settings + "a.yaml db.port=70000"));
    assertTrue(box.sh(settings).output().contains("db.port  The database's port"));
  }

  @Test
  void aModularProgramRunsCommandsLoadsPluginsServesAndCallsApis() throws IOException {
    box.environment.put(
        "MODULES",
        Sandbox.jars(
            OF_SCHEMA_MODEL
                + "|procedures-spi|cli-runner|rpc-server|remote-procedures|commons-cli|jline|jetty|httpcomponents"));
    box.write(
        "src/module-info.java",
        "module app { requires dev.schemarun.cli; requires dev.schemarun.rpc; requires dev.schemarun.remote; opens app; }");
    box.write(
        "src/app/App.java",
        """
        package app;
        import dev.schemarun.procedures.*;
        public class App {
          record Day(java.time.LocalDate on) {}
          public static void main(String[] args) throws Exception {
            Router router = Router.of(Procedure.query("next")
                .input("{\\"properties\\": {\\"on\\": {\\"format\\": \\"date\\"}}}")
                .handle(Day.class, (day, context) -> new Day(day.on().plusDays(1))));
            dev.schemarun.rpc.HttpApi.builder(router).build().serve(0).close();
            System.exit(dev.schemarun.cli.Cli.builder("app").procedures(router).discover().build().run(args));
          }
        }
        """);
    box.sh("javac -p \"$MODULES\" -d out src/module-info.java src/app/App.java").output();
    String app = "java -p \"$MODULES:out\" -m app/app.App ";
    assertEquals(
        Outcome.printing("\"on\": \"2026-01-06\"\n"),
        box.sh(app + "next --on 2026-01-05 --output-format yaml"));
    assertEquals(
        Outcome.printing("5\n"),
        box.sh(app + "--procedures " + Sandbox.example("calculator") + " add 2 3"));
    assertTrue(box.sh(app + "--print-openapi").output().contains("3.1.0"));
    box.write("api.yaml", "openapi: 3.1.0\npaths: {/x: {get: {operationId: op}}}");
    String refused =
        box.sh(app + "--openapi api.yaml op --api-url http://127.0.0.1:" + Sandbox.freePort())
            .err();
    assertTrue(refused.contains("cannot connect"), refused);
  }
}
