package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class KotlinIT {
  @RegisterExtension final Sandbox box = new Sandbox();

  @Test
  @Tag("tools")
  void aDataClassBindsThroughItsAuthorsMapperAndUnitIsNothing() {
    box.environment.put("COMPILER", Sandbox.jars("org/jetbrains"));
    box.environment.put(
        "LIBRARIES", Sandbox.jars("kotlin-stdlib|kotlin-reflect|jackson-module-kotlin"));
    box.write("out/META-INF/services/dev.schemarun.procedures.ProcedureProvider", "Orders");
    box.sh(
            "java --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow -cp \"$COMPILER\" org.jetbrains.kotlin.cli.jvm.K2JVMCompiler -no-stdlib -jvm-target 25 -cp \"$RUNNER:$LIBRARIES\" -d out '"
                + Sandbox.ROOT
                + "/acceptance/src/test/resources/kotlin/Orders.kt'")
        .output();
    assertEquals(
        Outcome.printing("{\"item\":\"tea\",\"count\":2}\n"),
        box.sh(
            "export SCHEMARUN_PROCEDURES=\"out:$LIBRARIES\"; runner twice --item tea --output-format jsonl && runner nothing"));
  }
}
