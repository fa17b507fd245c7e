package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.NativeText;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.text.Echo;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A file of values that flags and variables outrank: the program's options at the top, and a
 * section for each command. It is read only once, since it may be a pipe.
 */
public final class ConfigFile {
  public static final RunnerFlag FLAG =
      new RunnerFlag(
          "--config <path>",
          RunnerFlag.Role.OPTION,
          "Take values that are not given from a JSON or YAML file");

  private final Program program;
  private final Path path;
  private byte @Nullable [] bytes;

  private ConfigFile(Program program, Path path) {
    this.program = program;
    this.path = path;
  }

  /**
   * The file that --config names, else the one that the shell was started with, else the program's
   * own if it exists.
   */
  public static Optional<ConfigFile> find(Program program, Arguments arguments, Environment env) {
    if (arguments.has(FLAG)) {
      return Optional.of(new ConfigFile(program, NativeText.path(arguments.get(FLAG))));
    }
    Optional<ConfigFile> ofShell = program.settings().context().find(ConfigFile.class);
    String name = program.info().isEmpty() ? "" : program.info().get().configFile();
    if (ofShell.isPresent() || name.isEmpty()) {
      return ofShell;
    }
    String home =
        env.variable("HOME").isEmpty() ? System.getProperty("user.home") : env.variable("HOME");
    String folder =
        name.startsWith("./")
            ? ""
            : name.startsWith("~/")
                ? home
                : env.variable("XDG_CONFIG_HOME").isEmpty()
                    ? home + "/.config"
                    : env.variable("XDG_CONFIG_HOME");
    return Optional.of(NativeText.path(folder).resolve(name.replaceFirst("^~/", "")))
        .filter(Files::exists)
        .map(file -> new ConfigFile(program, file));
  }

  /**
   * The values for one of the program's commands, or for its options. A key that nothing would take
   * is refused.
   */
  JsonNode valuesFor(Command command) {
    // A file that has been made and not yet filled. An empty pipe has failed, and is refused.
    if (bytes().length == 0 && Files.isRegularFile(path)) {
      return MissingNode.getInstance();
    }
    return command
        .signature()
        .read(
            new ByteArrayInputStream(bytes()),
            path.toString(),
            document -> {
              if (!document.isObject() && !document.isMissingNode()) {
                throw refusal("", "it must hold an object");
              }
              Map<String, JsonNode> sections = new HashMap<>();
              boolean isOwn = command.program().catalogue().equals(program.catalogue());
              if (program.kind() != Program.Kind.SCRIPT) {
                split(document, program.catalogue().root(), "", sections);
              }
              String name = isOwn ? command.node().name() : "";
              JsonNode section =
                  program.kind() == Program.Kind.SCRIPT
                      ? document
                      : sections.getOrDefault(name, MissingNode.getInstance());
              checkKeys(section, command.signature(), prefixOf(command));
              return section;
            });
  }

  /** The place as the file has it. */
  String place(Command command, List<String> path) {
    int start = command.signature().holder().map(holder -> holder.path().size()).orElse(0);
    return Echo.quote(prefixOf(command) + Problem.place(path.subList(start, path.size())))
        + " in "
        + this.path;
  }

  /** One more than the limit at most, which the reader then refuses. */
  private byte[] bytes() {
    if (bytes == null) {
      try (InputStream in = Files.newInputStream(path)) {
        bytes = in.readNBytes(Json.MOST_BYTES + 1);
      } catch (IOException e) {
        throw new UnreadableException(FileFailures.cannotRead(path.toString(), e));
      }
    }
    return bytes;
  }

  private String prefixOf(Command command) {
    return command.program().kind() == Program.Kind.SCRIPT ? "" : command.node().name() + ".";
  }

  /**
   * Sorts keys into the sections of commands, by their dotted names. The options' section has the
   * empty name.
   */
  private void split(
      JsonNode object, NameTree group, String prefix, Map<String, JsonNode> sections) {
    ObjectNode own = JsonNodeFactory.instance.objectNode();
    Set<String> options =
        prefix.isEmpty()
            ? Command.optionsOf(program)
                .map(command -> command.signature().shape().propertyNames())
                .orElse(Set.of())
            : Set.of();
    object.forEachEntry(
        (key, value) -> {
          List<NameTree> named =
              options.contains(key) ? List.of() : CommandNames.childrenNamed(group, key);
          if (named.size() == 1 && (value.isObject() || value.asString("x").isEmpty())) {
            split(value, named.get(0), prefix + key + ".", sections);
          } else if (group.hasProcedure() || options.contains(key)) {
            own.set(key, value);
          } else {
            throw refusal(
                prefix + key,
                named.size() == 1
                    ? "must be an object"
                    : "is no command or option"
                        + Echo.hint(
                            key,
                            Stream.concat(
                                    options.stream(), group.children().stream().map(NameTree::word))
                                .toList()));
          }
        });
    sections.merge(group.name(), own, Binding::merge);
  }

  private void checkKeys(JsonNode section, Signature signature, String prefix) {
    for (String key : section.propertyNames()) {
      if (signature
          .holder()
          .flatMap(holder -> holder.member(key).or(() -> holder.entry(key)))
          .isEmpty()) {
        throw refusal(
            prefix + key,
            "is not a property"
                + Echo.hint(
                    key,
                    signature
                        .holder()
                        .map(holder -> holder.shape().propertyNames())
                        .orElse(Set.of())));
      }
    }
  }

  private UnreadableException refusal(String key, String reason) {
    return new UnreadableException(
        key.isEmpty() ? path + ": " + reason : Echo.quote(key) + " in " + path + " " + reason);
  }
}
