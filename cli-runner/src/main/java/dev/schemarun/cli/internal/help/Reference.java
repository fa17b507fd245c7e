package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.procedures.internal.NameTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Every visible command's page in one document. */
public final class Reference {
  private Reference() {}

  /**
   * The format is markdown or man. A command whose page cannot be made is left out, with a warning.
   */
  public static String of(Program program, String format, Consumer<String> warnings) {
    List<Page> pages = new ArrayList<>();
    if (program.kind() != Program.Kind.SCRIPT) {
      pages.add(Pages.of(program, program.catalogue().root()));
    }
    for (NameTree node : Program.commandsIn(program.catalogue().root())) {
      try {
        pages.add(Pages.of(new Command(program, node)));
      } catch (IllegalStateException e) {
        warnings.accept(String.valueOf(e.getMessage()));
      }
    }
    return format.equals("man") ? ManPage.of(program, pages) : Markdown.of(pages);
  }
}
