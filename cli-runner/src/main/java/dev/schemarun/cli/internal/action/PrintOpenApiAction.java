package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.process.Environment;

/** Prints the document that the server would serve. */
public final class PrintOpenApiAction extends RpcAction {
  public PrintOpenApiAction() {
    super("--print-openapi", "Print the OpenAPI document; add --help for its options");
  }

  @Override
  void run(RpcOptions options, String value, Environment env) {
    env.out().print(options.withAuthenticator().openApi(env::warn));
  }
}
