package example.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.caller.Caller;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseTest {
  @Test
  void aBumpShowsBothVersions(@TempDir Path folder) {
    Options options = Options.builder().versionFile(folder.resolve("VERSION")).build();
    Caller caller =
        Caller.of(new Release().procedures()).with(Context.empty().withOptions(options.toJson()));

    Result result = caller.run("bump", Bump.builder().part(Bump.Part.MINOR).build());
    assertEquals(0, result.exitCode());
    assertEquals("0.0.0 -> 0.1.0\n", caller.render("bump", result));
  }
}
