package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.process.Environment;

/** Prints the router's type. */
public final class PrintTypesAction extends RpcAction {
  public PrintTypesAction() {
    super("--print-types <language>", "Print the types for a tRPC client", "typescript");
  }

  @Override
  void run(RpcOptions options, String value, Environment env) {
    env.out().print(options.api().typeScript(env::warn));
  }
}
