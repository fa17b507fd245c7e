package dev.schemarun.remote.internal.mcp;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.host.Failures;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * A file in which an MCP host keeps its servers. Each host has its own place for them, and its own
 * idea of the project's folder.
 */
public final class ServersFile {
  private final Path file;
  private final JsonNode root;

  /** What a person has typed for each input, so that servers which share one ask only once. */
  final Map<String, String> answers = new ConcurrentHashMap<>();

  /** Throws {@link UnreadableException} if the file cannot be read. */
  public ServersFile(Path file) {
    this.file = file.toAbsolutePath().normalize();
    String text = textOf(file);
    try {
      this.root = Json.readSettings(text);
    } catch (UnreadableException e) {
      throw e.in(file.toString());
    }
  }

  /**
   * The entries by their names, without those that are turned off. They are not checked until they
   * are used.
   */
  public Map<String, JsonNode> entries() {
    // Claude Code keeps the servers of each project beside the user's own, and they win.
    JsonNode project =
        root.path("projects").path(workingFolder().toString().replace(File.separatorChar, '/'));
    JsonNode ofProject = project.path("mcpServers");
    JsonNode servers =
        Stream.of(root.path("mcpServers"), settings().path("servers"), ofProject)
            .filter(JsonNode::isObject)
            .findFirst()
            .or(() ->
                Optional.of(root)
                    .filter(
                        top -> top.isObject() && top.valueStream().anyMatch(EntryReader::isEntry)))
            .orElseThrow(
                () -> new UnreadableException(file + ": it has no object named \"mcpServers\""));
    Map<String, JsonNode> entries = new LinkedHashMap<>();
    servers.forEachEntry(entries::put);
    ofProject.forEachEntry(entries::put);
    entries
        .values()
        .removeIf(entry ->
            entry.path("disabled").booleanValue(false)
                || (servers.equals(root) && !entry.isObject()));
    entries
        .keySet()
        .removeIf(name ->
            !EntryReader.isChosen(
                name,
                root.at("/mcp/allowed"),
                root.at("/mcp/excluded"),
                project.path("disabledMcpServers")));
    return entries;
  }

  /** How the file describes the input of this id; a missing node if it does not. */
  JsonNode input(String id) {
    return settings()
        .path("inputs")
        .valueStream()
        .filter(input -> input.path("id").asString("").equals(id))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  /** The folder that holds the file. */
  Path folder() {
    return requireNonNull(file.getParent());
  }

  /**
   * The project that the file belongs to, which holds its .vscode, .cursor or .gemini folder, or
   * the file itself if that is .mcp.json. For any other file, and for the user's own, it is the
   * working folder.
   */
  Path workspace(Path home) {
    Path project =
        file.endsWith(".mcp.json")
            ? folder()
            : Stream.of(".vscode", ".cursor", ".gemini", ".windsurf").anyMatch(folder()::endsWith)
                ? folder().getParent()
                : null;
    return project == null || project.equals(home) ? workingFolder() : project;
  }

  boolean isVsCodes() {
    return folder().endsWith(".vscode");
  }

  boolean isGeminis() {
    return root.has("mcpServers")
        && (folder().endsWith(".gemini")
            || file.endsWith("settings.json")
            || file.endsWith("gemini-extension.json"));
  }

  /**
   * Reads this file, or one that it names. Throws {@link UnreadableException}, which names the
   * file.
   */
  static String textOf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Json.text(in);
    } catch (IOException e) {
      throw new UnreadableException(
          Files.isDirectory(file) ? file + ": it is a folder" : Failures.describe(e));
    } catch (UnreadableException e) {
      throw e.in(file.toString());
    }
  }

  /** In VS Code's settings.json, what an mcp.json has at its top stands under "mcp". */
  private JsonNode settings() {
    return root.at("/mcp/servers").isObject() ? root.get("mcp") : root;
  }

  private static Path workingFolder() {
    return Path.of("").toAbsolutePath();
  }
}
