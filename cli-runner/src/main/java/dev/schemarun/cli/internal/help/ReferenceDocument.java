package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Every visible command's page in one document. */
public final class ReferenceDocument {
  private ReferenceDocument() {}

  /**
   * Writes the document as "markdown" or "man". A command whose page cannot be made is left out,
   * with a warning.
   */
  public static String of(Program program, String format, Consumer<String> warnings) {
    List<HelpPage> pages = new ArrayList<>();
    if (program.kind() != Program.Kind.SCRIPT) {
      pages.add(HelpPages.of(program, program.catalogue().root(), HelpDetail.REFERENCE));
    }
    for (NameTree node : CommandNames.commandsIn(program.catalogue().root())) {
      try {
        pages.add(HelpPages.of(new Command(program, node), HelpDetail.REFERENCE));
      } catch (BrokenSchemaException | BrokenProcedureException e) {
        warnings.accept(String.valueOf(e.getMessage()));
      }
    }
    return format.equals("man") ? ManPage.of(program, pages) : Markdown.of(pages);
  }
}
