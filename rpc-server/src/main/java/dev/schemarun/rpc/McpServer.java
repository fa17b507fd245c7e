package dev.schemarun.rpc;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.rpc.internal.call.CallLimits;
import dev.schemarun.rpc.internal.call.RequestHooks;
import dev.schemarun.rpc.internal.mcp.McpProtocol;
import dev.schemarun.rpc.internal.mcp.McpStdio;
import dev.schemarun.rpc.internal.mcp.ToolList;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Procedures as the tools of a Model Context Protocol server on a pair of streams. For HTTP, see
 * {@link HttpApi.Builder#mcp}. Hidden and command-line only procedures are never tools.
 */
public final class McpServer {
  private final ToolList tools;
  private final McpProtocol protocol;
  private final CallLimits limits;
  private final RequestHooks hooks;

  private McpServer(Builder b) {
    this.tools = new ToolList(b.catalogue, b.filter, b.log);
    this.protocol = new McpProtocol(tools, b.name, b.version, b.instructions);
    // A tool collects a stream within its call, so the limit on open streams is never used here.
    this.limits = new CallLimits(b.maxCalls, 1, b.callTime, CallLimits.DEFAULT_DRAIN_TIME);
    this.hooks =
        new RequestHooks(
            b.context, Optional.of(new Trusting()), List.of(), b.log, Optional.empty());
  }

  /** Starts a server that gives its clients this name and version. */
  public static Builder builder(String name, String version, Catalogue catalogue) {
    return new Builder(
        requireNonNull(name, "name"),
        requireNonNull(version, "version"),
        requireNonNull(catalogue, "catalogue"));
  }

  /**
   * Serves one client until its input ends, waits for the calls in flight, and closes their
   * resources. It closes neither stream, and does not keep handlers from {@code System.out}. An
   * interrupt ends it early: queries are interrupted, and mutations get 30 seconds. A daemon thread
   * may then still be waiting on the input.
   *
   * @throws IOException if the input cannot be read, or the output cannot be written
   */
  public void serve(InputStream in, OutputStream out) throws IOException {
    new McpStdio(protocol, limits, hooks, out).serve(in);
  }

  /**
   * For hosts that check a program, as {@code --check} does: what had to be changed in each
   * procedure's schemas for clients to accept them.
   */
  public Map<String, List<String>> changes() {
    return tools.changes();
  }

  /** The client has started this process, so, as on the command line, it may call anything. */
  private static final class Trusting implements Authenticator {
    @Override
    public Optional<String> credential(Request request) {
      return Optional.of("");
    }

    @Override
    public Optional<Context> authenticate(String credential, Context context) {
      return Optional.of(context);
    }
  }

  /** Collects a server's optional parts. Not safe for several threads. */
  public static final class Builder {
    private final String name;
    private final String version;
    private final Catalogue catalogue;
    private String instructions = "";
    private Context context = Context.empty();
    private Predicate<MountedProcedure> filter = mounted -> true;
    private int maxCalls = CallLimits.DEFAULT_MAX_CALLS;
    private Duration callTime = Duration.ZERO;
    private BiConsumer<String, Throwable> log =
        (what, failure) ->
            System.getLogger(McpServer.class.getName())
                .log(System.Logger.Level.ERROR, what, failure);

    private Builder(String name, String version, Catalogue catalogue) {
      this.name = name;
      this.version = version;
      this.catalogue = catalogue;
    }

    /** What a model is told of the tools as a whole. */
    public Builder instructions(String text) {
      this.instructions = text.strip();
      return this;
    }

    /** The context that every call starts with. */
    public Builder context(Context context) {
      this.context = requireNonNull(context, "context");
      return this;
    }

    /** Lists only the procedures that pass. The others cannot be called. */
    public Builder only(Predicate<MountedProcedure> filter) {
      this.filter = requireNonNull(filter, "filter");
      return this;
    }

    /** The most calls that run side by side; 256 by default. Others wait their turn. */
    public Builder maxCalls(int calls) {
      this.maxCalls = calls;
      return this;
    }

    /** See {@link HttpApi.Builder#callTime}. */
    public Builder callTime(Duration time) {
      this.callTime = requireNonNull(time, "time");
      return this;
    }

    /** See {@link HttpApi.Builder#log}. */
    public Builder log(BiConsumer<String, Throwable> log) {
      this.log = requireNonNull(log, "log");
      return this;
    }

    /** The server as it has been described so far. */
    public McpServer build() {
      return new McpServer(this);
    }
  }
}
