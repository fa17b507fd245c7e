package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The check tells jars apart by where they lie, so these plug-ins are real folders. */
class BorrowedConfigTest {
  @TempDir Path folder;

  /** Names a config file. */
  public static final class Lender implements ProcedureProvider {
    @Override
    public Router procedures() {
      return Router.of().program(ProgramInfo.named("lender").configFile("lender.yaml"));
    }
  }

  /** Says nothing of the program. */
  public static final class Borrower implements ProcedureProvider {
    @Override
    public Router procedures() {
      return Router.of(Procedure.query("deploy").handle((_, _) -> 1));
    }
  }

  private String pluginOf(Class<?> provider) throws IOException {
    Path plugin = folder.resolve(provider.getSimpleName());
    Path services = Files.createDirectories(plugin.resolve("META-INF/services"));
    Files.writeString(services.resolve(ProcedureProvider.class.getName()), provider.getName());
    return plugin.toString();
  }

  @Test
  void theCheckNotesAJarThatReadsAnothersConfigFile() throws IOException {
    String lender = pluginOf(Lender.class);
    String borrower = pluginOf(Borrower.class);

    assertEquals(
        Outcome.printing(
            "note: %s in %s: it has no ProgramInfo, so its commands read the config file of %s in %s\n1 procedure checked; nothing is broken\n"
                .formatted(Borrower.class.getName(), borrower, Lender.class.getName(), lender)),
        Outcome.of(
            Cli.builder("app").discover(),
            "--procedures",
            lender,
            "--procedures",
            borrower,
            "--check"));
  }
}
