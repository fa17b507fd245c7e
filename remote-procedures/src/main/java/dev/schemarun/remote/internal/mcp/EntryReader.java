package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads one server's entry in a {@link ServersFile}. */
public final class EntryReader {
  /** Gemini writes the first, and Windsurf the last. */
  private static final List<String> URL_KEYS = List.of("httpUrl", "url", "serverUrl");

  private static final List<String> FOLLOWED =
      List.of(
          "command",
          "args",
          "env",
          "envFile",
          "cwd",
          "headers",
          "url",
          "httpUrl",
          "serverUrl",
          "disabled",
          "includeTools",
          "excludeTools",
          "disabledTools");

  /**
   * The keys by which a host runs a server differently. Any other key, such as a description,
   * changes nothing for us.
   */
  private static final List<String> NOT_FOLLOWED =
      List.of(
          "sandboxEnabled",
          "sandbox",
          "dev",
          "oauth",
          "auth",
          "authProviderType",
          "headersHelper",
          "timeout",
          "tools",
          "environment",
          "workingDirectory");

  private final ServersFile file;
  private final JsonNode json;
  private final EntryVariables variables;

  private EntryReader(ServersFile file, JsonNode json, EntryVariables variables) {
    this.file = file;
    this.json = json;
    this.variables = variables;
  }

  /**
   * The entry with its variables filled in. Throws {@link ProcedureException} if it cannot be used.
   *
   * @param context takes warnings, and may have an {@link Asker}
   */
  public static ServerEntry read(
      ServersFile file,
      String name,
      JsonNode entry,
      Function<String, @Nullable String> shell,
      Context context) {
    String title = "the server '" + name + "'";
    try {
      EntryReader reader =
          new EntryReader(file, entry, new EntryVariables(file, entry, shell, context));
      reader.ignoredKeys().forEach(remark -> context.warn(title + " has " + remark));
      return reader.toEntry(title);
    } catch (IllegalArgumentException | UnreadableException e) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, title + " cannot be used: " + e.getMessage());
    }
  }

  static boolean isEntry(JsonNode value) {
    return value.path("command").isString() || URL_KEYS.stream().anyMatch(value::has);
  }

  /** Whether the name is in the first list, if there is one, and in none of the others. */
  static boolean isChosen(String name, JsonNode included, JsonNode... excluded) {
    Predicate<JsonNode> isName = listed -> listed.asString("").equals(name);
    return (!included.isArray() || included.valueStream().anyMatch(isName))
        && Stream.of(excluded).flatMap(JsonNode::valueStream).noneMatch(isName);
  }

  private ServerEntry toEntry(String title) {
    String type = json.path("type").asString("stdio");
    if (!type.matches("(?i)stdio|local|(streamable[-_]?)?http")) {
      throw new IllegalArgumentException(
          "its type is '"
              + type
              + "', and only stdio and http are supported"
              + (type.equals("sse")
                  ? "; the bridge mcp-remote offers such a server on stdio"
                  : ""));
    }
    Predicate<String> offers =
        tool ->
            isChosen(
                tool,
                json.path("includeTools"),
                json.path("excludeTools"),
                json.path("disabledTools"));
    String urlKey = URL_KEYS.stream().filter(json::hasNonNull).findFirst().orElse("");
    if (!urlKey.isEmpty()) {
      URI address =
          ServerEntry.ofUrl(parse(variables.fill(json.get(urlKey), urlKey)), Map.of()).url();
      return new ServerEntry(
          title,
          List.of(),
          Map.of(),
          Set.of(),
          "",
          address,
          headers(),
          offers,
          variables.secrets());
    }
    if (!json.hasNonNull("command") || (json.hasNonNull("args") && !json.get("args").isArray())) {
      throw new IllegalArgumentException(
          "it needs a \"url\", or a \"command\" whose \"args\" are a list");
    }
    List<String> command =
        new ArrayList<>(
            List.of(variables.fromHome(variables.fill(json.get("command"), "command"))));
    json.path("args")
        .valueStream()
        .filter(word -> !word.isNull())
        .map(word -> variables.fill(word, "args"))
        .forEach(word -> command.add(file.isVsCodes() ? variables.fromHome(word) : word));
    return new ServerEntry(
        title,
        command,
        variables.own(),
        variables.unset(),
        folder(),
        null,
        Map.of(),
        offers,
        variables.secrets());
  }

  /** VS Code starts a server in its project's folder. */
  private String folder() {
    String given =
        json.hasNonNull("cwd") ? variables.fromHome(variables.fill(json.get("cwd"), "cwd")) : "";
    return file.isVsCodes() ? variables.inWorkspace(given).toString() : given;
  }

  private Map<String, String> headers() {
    Map<String, String> headers = new LinkedHashMap<>();
    EntryVariables.objectAt(json, "headers")
        .propertyStream()
        .filter(header -> !header.getValue().isNull())
        .forEach(
            header -> headers.put(header.getKey(), variables.fill(header.getValue(), "headers")));
    variables.secrets().addAll(headers.values());
    return headers;
  }

  private List<String> ignoredKeys() {
    List<String> remarks = new ArrayList<>();
    json.forEachEntry((key, value) -> {
      String text = ExactJson.write(value);
      boolean isIgnored =
          key.equals("enabled")
              ? text.equals("false")
              : NOT_FOLLOWED.contains(key) && !text.matches("false|null|\\{}|\\[\"\\*\"]");
      Optional<String> meant =
          FOLLOWED.contains(key) || NOT_FOLLOWED.contains(key) || key.equals("enabled")
              ? Optional.empty()
              : Nearest.almostSurely(key, FOLLOWED);
      if (isIgnored || meant.isPresent()) {
        remarks.add(
            "the key "
                + Wording.quote(key)
                + ", which is ignored"
                + meant
                    .map(other -> "; did you mean '" + other + "'?")
                    .orElse(key.equals("timeout") ? "; --api-timeout sets the time limit" : ""));
      }
    });
    return remarks;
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
