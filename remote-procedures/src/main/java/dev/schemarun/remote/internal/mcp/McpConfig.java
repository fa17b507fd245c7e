package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Reads the file in which MCP hosts keep their servers. Keys that it does not know are left to the
 * hosts that do.
 */
public final class McpConfig {
  private static final Pattern VARIABLE =
      Pattern.compile("\\$\\{(?:env:)?(\\w+|input:[^}]+)(?::-([^}]*))?}");

  private final JsonNode json;
  private final Function<String, @Nullable String> variables;
  private final List<String> secrets = new ArrayList<>();

  private McpConfig(JsonNode json, Function<String, @Nullable String> variables) {
    this.json = json;
    this.variables = variables;
  }

  /**
   * The entries by their names, without those that are disabled. They are not checked until they
   * are used.
   */
  public static Map<String, JsonNode> entriesIn(Path file) {
    JsonNode root;
    try (InputStream in = Files.newInputStream(file)) {
      root = Json.read(Json.text(in));
    } catch (IOException e) {
      throw new UnreadableException(
          Files.isDirectory(file) ? file + ": it is a folder" : Failures.describe(e));
    } catch (UnreadableException e) {
      throw e.in(file.toString());
    }
    JsonNode servers = root.path(root.has("mcpServers") ? "mcpServers" : "servers");
    if (!servers.isObject()) {
      throw new UnreadableException(file + ": it has no object named \"mcpServers\"");
    }
    Map<String, JsonNode> entries = new LinkedHashMap<>();
    servers.forEachEntry(entries::put);
    entries.values().removeIf(entry -> entry.path("disabled").booleanValue(false));
    return entries;
  }

  /**
   * The entry with its variables filled in. Throws {@link ProcedureException} if it cannot be used.
   */
  public static ServerEntry read(
      String name, JsonNode entry, Function<String, @Nullable String> variables) {
    String title = "the server '" + name + "'";
    try {
      return new McpConfig(entry, variables).toEntry(title);
    } catch (IllegalArgumentException e) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, title + " cannot be used: " + e.getMessage());
    }
  }

  private ServerEntry toEntry(String title) {
    String type = json.path("type").asString("stdio");
    if (!type.matches("(?i)stdio|(streamable[-_]?)?http")) {
      throw new IllegalArgumentException(
          "its type is '"
              + type
              + "', and only stdio and http are supported"
              + (type.equals("sse")
                  ? "; the bridge mcp-remote offers such a server on stdio"
                  : ""));
    }
    if (json.hasNonNull("url")) {
      String url = textOf(json.get("url"), "url");

      URI address = ServerEntry.ofUrl(parse(url), Map.of()).url();
      return new ServerEntry(
          title, List.of(), Map.of(), "", address, secretsAt("headers"), secrets);
    }
    if (!json.hasNonNull("command") || (json.hasNonNull("args") && !json.get("args").isArray())) {
      throw new IllegalArgumentException(
          "it needs a \"url\", or a \"command\" whose \"args\" are a list");
    }
    List<String> command = new ArrayList<>(List.of(textOf(json.get("command"), "command")));
    json.path("args").forEach(word -> command.add(textOf(word, "args")));
    String folder = json.hasNonNull("cwd") ? textOf(json.get("cwd"), "cwd") : "";
    return new ServerEntry(title, command, secretsAt("env"), folder, null, Map.of(), secrets);
  }

  private Map<String, String> secretsAt(String key) {
    if (json.hasNonNull(key) && !json.get(key).isObject()) {
      throw new IllegalArgumentException("its \"" + key + "\" must be an object");
    }
    Map<String, String> values = new LinkedHashMap<>();
    json.path(key).forEachEntry((name, value) -> values.put(name, textOf(value, key)));
    secrets.addAll(values.values());
    return values;
  }

  private String textOf(JsonNode value, String key) {
    if (!value.isString() && !value.isBoolean() && !value.isIntegralNumber()) {
      throw new IllegalArgumentException("its \"" + key + "\" has a value that is not text");
    }
    return VARIABLE
        .matcher(value.isString() ? value.asString() : ExactJson.write(value))
        .replaceAll(use -> Matcher.quoteReplacement(valueOf(use.group(1), use.group(2))));
  }

  private String valueOf(String variable, @Nullable String fallback) {
    String value = variables.apply(variable);
    if (fallback != null && (value == null || value.isEmpty())) {
      return fallback;
    }
    if (value == null) {
      throw new IllegalArgumentException("the variable " + variable + " is not set");
    }
    secrets.add(value);
    return value;
  }

  /** Java's own message would quote the whole URL. */
  private static URI parse(String url) {
    try {
      return new URI(url);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("its \"url\" is not a URL");
    }
  }
}
