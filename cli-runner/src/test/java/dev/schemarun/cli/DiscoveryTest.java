package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the runner finds plug-ins, and what it says when it cannot. */
class DiscoveryTest {
  @TempDir Path folder;

  /** The plug-in that these tests load. */
  public static final class One implements ProcedureProvider {
    @Override
    public Router procedures() {
      return Router.of(Procedure.query("one").protect().handle((input, context) -> 1));
    }
  }

  private Outcome run(String variable, String... words) {
    return Outcome.of(
        Cli.builder("runner").discover(),
        new byte[0],
        Map.of("SCHEMARUN_PROCEDURES", variable),
        words);
  }

  private String plugin(String... providers) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(services.resolve(ProcedureProvider.class.getName()), List.of(providers));
    return folder.toString();
  }

  @Test
  void theVariableListsPlacesAndOneThatIsGoneCostsAWarning() throws IOException {
    assertEquals(
        new Outcome(0, "1\n", "warning: SCHEMARUN_PROCEDURES: gone does not exist\n"),
        run(String.join(File.pathSeparator, "gone", "", plugin(One.class.getName())), "one"));
  }

  @Test
  void aPlaceThatAFlagNamesMustExist() {
    assertEquals(
        "error: --procedures: gone does not exist", run("", "--procedures", "gone", "one").error());
  }

  @Test
  void aRunnerWithoutProceduresSaysWhereItLooked() {
    String error = run("", "--procedures", folder.toString(), "one").error();
    assertTrue(
        error.startsWith(
            "error: no procedures found. Looked in:\n  " + folder + "\n  the class path\n"),
        error);
  }

  @Test
  void aProgramWithItsOwnMainLoadsNoPlugins() {
    assertEquals(
        "error: app takes neither --procedures nor --schema",
        Outcome.of(Cli.builder("app"), "--procedures", folder.toString()).error());
  }

  @Test
  void aProviderThatCannotBeLoadedIsAWarningForACallAndAMistakeForCheck() throws IOException {
    String place = plugin("Gone", One.class.getName());
    String reason =
        place + ": dev.schemarun.procedures.ProcedureProvider: Provider Gone not found\n";
    assertEquals(
        new Outcome(0, "1\n", "warning: skipped a provider in " + reason), run(place, "one"));
    assertEquals(
        new Outcome(
            1,
            "broken: "
                + reason
                + "note: runner: --serve would not start: 'one' is protected, but there is no authenticator\n"
                + "1 procedure checked; 1 mistake\n",
            ""),
        run(place, "--check"));
  }
}
