package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.remote.internal.http.CacheFile;
import dev.schemarun.remote.internal.mcp.EntryReader;
import dev.schemarun.remote.internal.mcp.McpClient;
import dev.schemarun.remote.internal.mcp.ServerEntry;
import dev.schemarun.remote.internal.mcp.ServersFile;
import dev.schemarun.remote.internal.mcp.ToolProcedures;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Makes a procedure of each tool of an MCP server. Give the router to a {@code Caller} to call the
 * tools from Java, or to a {@code Cli} to ship a command line for them. Not safe for several
 * threads, but the router is.
 *
 * <pre>{@code
 * try (McpSource disk = McpSource.command(List.of("mcp-server-filesystem", "."), Map.of())) {
 *   JsonNode text = Caller.of(disk.router()).call("read_text_file", Map.of("path", "notes.txt"));
 * }
 * }</pre>
 *
 * <p>All calls share one session with the server, until this source or the {@code Caller} is
 * closed, or the {@code Cli}'s run ends. The next call after that, or after the server has died,
 * begins another.
 */
public final class McpSource implements AutoCloseable {
  private final BiFunction<Function<String, @Nullable String>, Context, ServerEntry> entry;
  private Function<String, @Nullable String> variables = System::getenv;
  private @Nullable McpClient client;

  private McpSource(BiFunction<Function<String, @Nullable String>, Context, ServerEntry> entry) {
    this.entry = entry;
  }

  /**
   * A server that is started with these words, and gets these variables on top of this process's
   * own. No shell expands the words.
   */
  public static McpSource command(List<String> words, Map<String, String> variables) {
    ServerEntry server = ServerEntry.ofCommand(words, variables);
    return new McpSource((shell, context) -> server);
  }

  /**
   * A server on the web. Every request to it has these headers.
   *
   * @throws IllegalArgumentException unless the URL is http or https, and has no user name or
   *     password
   */
  public static McpSource url(URI url, Map<String, String> headers) {
    ServerEntry server = ServerEntry.ofUrl(url, headers);
    return new McpSource((shell, context) -> server);
  }

  /**
   * The servers in the file of an MCP host, such as {@code .vscode/mcp.json}, by their names. None
   * is started yet, and a mistake in one entry is thrown only when that source is used.
   *
   * @throws UnreadableException if the file cannot be read
   */
  public static Map<String, McpSource> config(Path file) {
    Map<String, McpSource> sources = new LinkedHashMap<>();
    ServersFile servers = new ServersFile(file);
    servers
        .entries()
        .forEach((name, json) ->
            sources.put(
                name,
                new McpSource((variables, context) ->
                    EntryReader.read(servers, name, json, variables, context))));
    return Collections.unmodifiableMap(sources);
  }

  /**
   * For hosts: the schema of the options that every router of this class has, such as {@code
   * apiHeader} and {@code apiTimeout}.
   */
  public static Schema options() {
    return ToolProcedures.OPTIONS;
  }

  /**
   * Stands in for the process's environment variables, which give secrets, proxies, the cache's
   * folder and the values of <code>${NAME}</code> in a config. The function returns null for one
   * that is not set. Call this before asking for a router.
   */
  public McpSource environment(Function<String, @Nullable String> variables) {
    this.variables = requireNonNull(variables, "variables");
    return this;
  }

  /**
   * Connects to the server, and returns its tools as procedures of the same names.
   *
   * @throws ProcedureException if the server cannot be reached
   */
  public Router router() {
    Context context = Context.empty();
    return ToolProcedures.routerOf(client(context).listTools(context), client(context), context);
  }

  /**
   * For hosts: connects as {@link #router()} does, but with the context's {@linkplain #options
   * options}, warnings and resources. It also keeps the list in the user's cache folder, for {@link
   * #cachedRouter}.
   */
  public Router router(Context context) {
    McpClient server = client(context);
    JsonNode tools = server.listTools(context);
    byte[] json = ExactJson.write(tools).getBytes(UTF_8);
    if (!Arrays.equals(json, cachedBytes(server))) {
      cacheFile(server).write(json);
    }
    return ToolProcedures.routerOf(tools, server, context);
  }

  /**
   * For hosts: the tools that {@link #router(Context)} last listed, without connecting. They may be
   * stale, so use them only for completion.
   */
  public Optional<Router> cachedRouter() {
    Context quiet = Context.empty().withWarnings(warning -> {});
    McpClient server = client(quiet);
    try {
      return Optional.of(
          ToolProcedures.routerOf(
              ExactJson.read(new String(cachedBytes(server), UTF_8)), server, quiet));
    } catch (UnreadableException e) {
      return Optional.empty();
    }
  }

  /**
   * Ends the session. If the server is a command, this also ends its process and every process that
   * it has started.
   */
  @Override
  public void close() {
    if (client != null) {
      client.close();
    }
  }

  private McpClient client(Context context) {
    if (client == null) {
      client = new McpClient(entry.apply(variables, context), variables);
    }
    return client;
  }

  private byte[] cachedBytes(McpClient server) {
    try (InputStream in = cacheFile(server).open()) {
      return in.readAllBytes();
    } catch (IOException e) {
      return new byte[0];
    }
  }

  private CacheFile cacheFile(McpClient server) {
    return new CacheFile(variables, "tools", server.cacheKey());
  }
}
