package dev.schemarun.cli.internal.action;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.help.ErrorReporter;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.rpc.HttpApi;
import dev.schemarun.schema.internal.support.Wording;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves until the process is told to stop. */
public final class ServeAction extends RpcAction {
  public ServeAction() {
    super("--serve <[host:]port>", "Serve over tRPC and REST; add --help for its options");
  }

  @Override
  boolean makesCalls() {
    return true;
  }

  @Override
  void run(RpcOptions options, String address, Environment env)
      throws IOException, InterruptedException {
    Matcher parts = Pattern.compile("(?:(\\[.+]|[^:]+):)?(\\d{1,5})").matcher(address);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new IllegalArgumentException(
          "--serve: "
              + Wording.quote(address)
              + " is not PORT or HOST:PORT, such as 8080 or [::1]:8080");
    }
    String host = requireNonNullElse(parts.group(1), "127.0.0.1");
    HttpApi.Builder builder =
        options.withHooks().allowHost(host).log(new ErrorReporter(env, true)::log);
    if (options.values().path("accessLog").asBoolean(false)) {
      builder.accessLog(line -> env.err().tell(ControlCharacters.line(line) + "\n"));
    }
    boolean servesMcp = options.values().path("mcp").asBoolean(false);
    if (servesMcp) {
      options.warnOfManyTools(env);
    }
    options.warnIfOthersStillWrite(env);
    HttpApi api = builder.build();
    try (HttpApi.Server server = api.serve(host, Integer.parseInt(parts.group(2)))) {
      // The usual shutdown hook waits only 5 seconds. This one stops the server, which gives its
      // calls the time to drain.
      Runtime.getRuntime().addShutdownHook(new Thread(server::close, "schemarun-stop"));
      env.err()
          .tell(
              "Listening on http://"
                  + host
                  + ":"
                  + server.port()
                  + " (/trpc, /api, "
                  + (servesMcp ? "/mcp, " : "")
                  + "/docs)\n");
      server.join();
    }
  }
}
