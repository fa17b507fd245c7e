package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.rpc.HttpApi;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

@Tag("tools")
class TypeScriptIT {
  @RegisterExtension final Sandbox box = new Sandbox();

  @Test
  void theTypesAcceptValidCallsToAwkwardSchemas() throws IOException {
    assertCompiles(SchemaSamples.awkward());
  }

  @Test
  @Tag("corpus")
  void theTypesAcceptEveryValidSampleOfThePublicSchemas() throws IOException {
    assertCompiles(SchemaSamples.corpus());
  }

  private void assertCompiles(List<SchemaSamples> all) throws IOException {
    List<String> leftOut = new ArrayList<>();
    box.write("router.ts", HttpApi.builder(SchemaSamples.echoing(all)).typeScript(leftOut::add));
    StringBuilder calls =
        new StringBuilder(
            """
            import type { TRPCClient } from "@trpc/client";
            import type { AppRouter } from "./router.js";
            declare const client: TRPCClient<AppRouter>;
            """);
    for (int i = 0; i < all.size(); i++) {
      for (JsonNode value : all.get(i).valid()) {
        calls.append("client.p" + i + ".query(" + value + "); // " + all.get(i).id() + "\n");
      }
    }
    box.write("calls.ts", calls.toString());
    Files.createSymbolicLink(
        box.folder.resolve("node_modules"), Sandbox.NODE_TESTS.resolve("node_modules"));
    assertEquals(List.of(), leftOut);
    assertEquals(
        Outcome.printing(""),
        box.sh(
            "node_modules/.bin/tsc --strict --noEmit --skipLibCheck --target esnext --module nodenext calls.ts"));
  }
}
