package dev.schemarun.remote.internal.mcp;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.schemarun.procedures.Context;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Platform;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/**
 * Fills in the variables of one server's entry. A name is looked for in the entry's own "env" and
 * "envFile", then in the shell, and then among those that hosts define, such as workspaceFolder.
 */
final class EntryVariables {
  /** The groups are a kind such as "env", a name and a fallback; or else a name without braces. */
  private static final Pattern VARIABLE =
      Pattern.compile(
          "\\$\\{(?:(env|input|file|config|command|workspaceFolder):(?!-))?((?<=:)[^}]+?|\\w+|/)(?::-((?:\\$\\{[^}]*}|[^}])*+))?}|\\$([A-Za-z_]\\w*)");

  private final ServersFile file;
  private final JsonNode env;
  private final Function<String, @Nullable String> shell;
  private final Context context;
  private final Map<String, String> fromFile = new LinkedHashMap<>();
  private final List<String> secrets = new ArrayList<>();

  /**
   * The entry's own variables that are being filled in. In "PATH": "bin:${PATH}", the second is the
   * shell's.
   */
  private final Set<String> filling = new HashSet<>();

  EntryVariables(
      ServersFile file, JsonNode entry, Function<String, @Nullable String> shell, Context context) {
    this.file = file;
    this.env = objectAt(entry, "env");
    this.shell = shell;
    this.context = context;
    if (entry.hasNonNull("envFile")) {
      fromFile.putAll(EnvFile.read(inWorkspace(fromHome(fill(entry.get("envFile"), "envFile")))));
    }
  }

  static JsonNode objectAt(JsonNode entry, String key) {
    if (entry.hasNonNull(key) && !entry.get(key).isObject()) {
      throw new IllegalArgumentException("its \"" + key + "\" must be an object");
    }
    return entry.path(key);
  }

  /** A scalar that stands under the key, as text with its variables filled in. */
  String fill(JsonNode value, String key) {
    if (value.isContainer()) {
      throw new IllegalArgumentException("its \"" + key + "\" has a value that is not text");
    }
    return VARIABLE
        .matcher(Json.bare(value))
        .replaceAll(use -> Matcher.quoteReplacement(valueOf(use, key)));
  }

  /** The variables that the entry gives to its server. */
  Map<String, String> own() {
    Map<String, String> values = new LinkedHashMap<>(fromFile);
    values.keySet().removeAll(unset());
    env.propertyNames().stream()
        .filter(env::hasNonNull)
        .forEach(name -> values.put(name, fillOwn(name)));
    secrets.addAll(values.values());
    return values;
  }

  /** The variables that the entry sets to null, and that its server must not inherit. */
  Set<String> unset() {
    return env.propertyNames().stream().filter(name -> !env.hasNonNull(name)).collect(toSet());
  }

  /**
   * The values that have been filled in so far, which no message may show. More may be added to the
   * list.
   */
  List<String> secrets() {
    return secrets;
  }

  /** The path with the home folder in place of a leading "~". */
  String fromHome(String path) {
    return path.matches("(?s)~([/\\\\].*)?") ? home() + path.substring(1) : path;
  }

  Path inWorkspace(String path) {
    return file.workspace(Platform.path(home())).resolve(Platform.path(path));
  }

  private String valueOf(MatchResult use, String key) {
    if (use.group(4) != null) {
      return bare(use.group(4), key);
    }
    String name = use.group(2);
    return switch (requireNonNullElse(use.group(1), "env")) {
      case "env" ->
          lookUp(name)
              .or(() -> predefined(name))
              .filter(value -> !value.isEmpty() || use.group(3) == null)
              .or(() ->
                  Optional.ofNullable(use.group(3))
                      .map(text -> fill(StringNode.valueOf(text), key)))
              .orElseThrow(() -> notSet(name));
      case "input" -> secret(InputQuestion.answer(file, name, use.group(3), shell, context));
      case "file" ->
          secret(ServersFile.textOf(file.folder().resolve(Platform.path(fromHome(name)))).strip());
      default ->
          throw new IllegalArgumentException("only an editor knows the value of " + use.group());
    };
  }

  /**
   * Only Gemini fills in a name without braces, and it leaves one that is not set. That suits a
   * script among the arguments, and a password with a dollar sign, but not a name such as $API_KEY.
   */
  private String bare(String name, String key) {
    Optional<String> value = file.isGeminis() ? lookUp(name) : Optional.of("$" + name);
    if (value.isEmpty() && !key.equals("args") && name.matches("[A-Z][A-Z0-9_]+")) {
      throw notSet(name);
    }
    return value.orElse("$" + name);
  }

  private Optional<String> lookUp(String name) {
    if (env.path(name).isNull()) {
      return Optional.empty();
    }
    String value =
        env.hasNonNull(name) && !filling.contains(name)
            ? fillOwn(name)
            : fromFile.containsKey(name) ? fromFile.get(name) : shell.apply(name);
    return Optional.ofNullable(value).map(this::secret);
  }

  private String fillOwn(String name) {
    filling.add(name);
    String value = fill(env.get(name), "env");
    filling.remove(name);
    return value;
  }

  private Optional<String> predefined(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "workspaceFolder", "workspaceRoot", "workspacePath", "CLAUDE_PROJECT_DIR" ->
              inWorkspace("").toString();
          case "workspaceFolderBasename" -> inWorkspace("").toFile().getName();
          case "CLAUDE_PLUGIN_ROOT", "extensionPath" ->
              file.folder().toString().replaceFirst("[/\\\\]\\.claude-plugin$", "");
          case "userHome" -> home();
          case "pathSeparator", "/" -> File.separator;
          default -> null;
        });
  }

  private String home() {
    return requireNonNullElse(
        shell.apply(Platform.isWindows() ? "USERPROFILE" : "HOME"),
        System.getProperty("user.home"));
  }

  private String secret(String value) {
    secrets.add(value);
    return value;
  }

  private static IllegalArgumentException notSet(String name) {
    return new IllegalArgumentException("the variable " + name + " is not set");
  }
}
