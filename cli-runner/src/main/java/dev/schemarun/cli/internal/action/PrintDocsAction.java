package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.help.ReferenceDocument;

/** Prints every command's help as one document. */
public final class PrintDocsAction extends Action {
  public PrintDocsAction() {
    super("--print-docs <format>", "Print a reference for every command", "markdown", "man");
  }

  @Override
  int run(ActionRequest request) {
    return request.print(
        ReferenceDocument.of(
            request.program(), request.arguments().get(this), request.env()::warn));
  }
}
