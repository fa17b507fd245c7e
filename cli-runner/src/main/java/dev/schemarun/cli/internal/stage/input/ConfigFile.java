package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.OutputFlags;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.cli.internal.stage.command.OptionSets;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Contribution;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Platform;
import dev.schemarun.schema.internal.support.UntypedDocument;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One config file. The program's options stand at its top, and each command has a section. A value
 * in a group's section, or at the top, is for every command beneath that has such a property.
 */
final class ConfigFile {
  private final Program program;
  private final String name;
  private final JsonNode document;
  private final String home;

  /**
   * The info that names this file as its own; null for a file that the user or a launcher names.
   */
  private final @Nullable ProgramInfo owner;

  private ConfigFile(Program program, String name, JsonNode document, String home) {
    this(program, name, document, home, null);
  }

  private ConfigFile(
      Program program, String name, JsonNode document, String home, @Nullable ProgramInfo owner) {
    if (!document.isObject() && !document.isMissingNode()) {
      throw new UnreadableException(name + ": it must hold an object");
    }
    this.program = program;
    this.name = name;
    this.document = document;
    this.home = home;
    this.owner = owner;
  }

  static ConfigFile read(Program program, String name, Environment env) {
    return StdinUses.isStdin(name)
        ? new ConfigFile(
            program, name, UntypedDocument.read(env.in(), name), env.userFiles().home())
        : read(program, Platform.path(name), env);
  }

  /**
   * Reads a file. An empty regular file, /dev/null and Windows' NUL give no values. An empty pipe
   * is refused, because the command that feeds it has probably failed.
   */
  static ConfigFile read(Program program, Path path, Environment env) {
    try (InputStream in = Files.newInputStream(path)) {
      PushbackInputStream bytes = new PushbackInputStream(in);
      int first = bytes.read();
      if (first >= 0) {
        bytes.unread(first);
      }
      boolean isNothing =
          first < 0
              && (Files.isRegularFile(path)
                  || path.toString().equalsIgnoreCase("NUL")
                  || Files.isSameFile(path, Path.of("/dev/null")));
      JsonNode document =
          isNothing ? MissingNode.getInstance() : UntypedDocument.read(bytes, path.toString());
      return new ConfigFile(program, path.toString(), document, env.userFiles().home());
    } catch (IOException e) {
      throw new UnreadableException(FileFailures.cannotRead(path.toString(), e));
    }
  }

  /** The same file, for a program that has loaded more commands since. */
  ConfigFile of(Program later) {
    return new ConfigFile(later, name, document, home, owner);
  }

  ConfigFile ownedBy(ProgramInfo info) {
    return new ConfigFile(program, name, document, home, info);
  }

  /** Whether the whole file is for that jar. */
  private boolean feeds(Contribution jar) {
    return owner == null || program.catalogue().programsFor(jar).contains(owner);
  }

  /** A copy that has only the values of the program's options. */
  ConfigFile onlyOptions() {
    Set<String> options = optionsOf(jar -> true);
    return new ConfigFile(
        program,
        name,
        document.deepCopy() instanceof ObjectNode all ? all.retain(options) : document,
        home,
        owner);
  }

  /**
   * The sections on the way to the command, the outermost first. A key that nothing would take is
   * refused. A command of another jar takes nothing from the file, unless that is the host's: then
   * it takes the output format, and the sections that name it or its group.
   */
  List<ConfigSection> sectionsFor(Command command) {
    boolean isWhole = feeds(command.mounted().contribution());
    if (!mayName(command.mounted().contribution())) {
      return List.of();
    }
    ConfigSection top = new ConfigSection(name, "", document, "");
    List<ConfigSection> found = new ArrayList<>();
    if (program.kind() == Program.Kind.SCRIPT) {
      found.add(ownedBy(command, top));
    } else {
      collect(top, program.catalogue().root(), command, found);
    }
    return found.stream()
        .map(section ->
            isWhole || !section.prefix().isEmpty()
                ? section
                : section.with(JsonNodeFactory.instance.objectNode(), section.outputFormat()))
        .map(section -> new ConfigValues(section, home).typed(command.signature()))
        .toList();
  }

  /**
   * The values of one jar's options, which stand at the top of the file. The host's file gives any
   * jar those that the host does not have itself.
   */
  Optional<ConfigSection> optionsFor(OptionSets.Entry jar) {
    if (!mayName(jar.owner())) {
      return Optional.empty();
    }
    NameTree root = program.catalogue().root();
    Command options = jar.command();
    Set<String> names = propertiesOf(options);
    ObjectNode values = ownValues(document, root, names);
    if (!feeds(jar.owner())) {
      values.retain(names).remove(optionsOf(this::isOwner));
    }
    ConfigSection top = new ConfigSection(name, "", values, "");
    return Optional.of(
        new ConfigValues(inGroup(top, root, names, options), home).typed(options.signature()));
  }

  /** Whether the file may have sections for that jar's commands, and values for its options. */
  private boolean mayName(Contribution jar) {
    return owner == null || owner.isHost() || feeds(jar);
  }

  private boolean isOwner(Contribution jar) {
    return owner != null && jar.programs().contains(owner);
  }

  private void collect(
      ConfigSection section, NameTree node, Command command, List<ConfigSection> found) {
    Set<String> options =
        node.name().isEmpty()
            ? optionsOf(jar -> jar.equals(command.mounted().contribution()) || isOwner(jar))
            : Set.of();
    ObjectNode own = ownValues(section.values(), node, options).remove(options);
    if (!node.hasProcedure()) {
      found.add(inGroup(section.with(own, ""), node, options, command));
    } else if (node.equals(command.node())) {
      found.add(ownedBy(command, section.with(own, "")));
    }
    for (String key : section.values().propertyNames()) {
      if (!own.has(key) && !options.contains(key)) {
        NameTree child = sectionsNamed(node, key).getFirst();
        if ((command.node().name() + ".").startsWith(child.name() + ".")) {
          ConfigSection inner =
              new ConfigSection(name, section.prefix() + key + ".", section.values().get(key), "");
          collect(inner, child, command, found);
        }
      }
    }
  }

  /** The values that are not sections for the node's children. An option outranks a child. */
  private ObjectNode ownValues(JsonNode values, NameTree node, Set<String> options) {
    ObjectNode own = JsonNodeFactory.instance.objectNode();
    values.forEachEntry((key, value) -> {
      if (options.contains(key)
          || sectionsNamed(node, key).size() != 1
          || !(value.isObject() || value.asString("x").isEmpty())) {
        own.set(key, value);
      }
    });
    return own;
  }

  /** The children that the key names, without those of jars that this file knows nothing of. */
  private List<NameTree> sectionsNamed(NameTree node, String key) {
    return CommandNames.childrenNamed(node, key).stream()
        .filter(child -> owner == null || child.contributions().stream().anyMatch(this::mayName))
        .toList();
  }

  private ConfigSection inGroup(
      ConfigSection section, NameTree group, Set<String> options, Command command) {
    return sort(
        section,
        propertiesOf(command)::contains,
        key ->
            (group.name().isEmpty() && optionsOf(this::mayName).contains(key))
                || isDeclaredWithin(group, key),
        key -> unknownInGroup(group, key, options, command));
  }

  private static ConfigSection ownedBy(Command command, ConfigSection section) {
    return sort(
        section,
        key -> takes(command, key, section.values().get(key)),
        key -> false,
        key -> notAProperty(command, key));
  }

  /**
   * Keeps the keys that belong to the running command, and the output format. Keys that belong to
   * another command are skipped, and any other key is refused with the given reason.
   */
  private static ConfigSection sort(
      ConfigSection section,
      Predicate<String> isMine,
      Predicate<String> isAnothers,
      UnaryOperator<String> reason) {
    ObjectNode mine = JsonNodeFactory.instance.objectNode();
    String format = "";
    for (Map.Entry<String, JsonNode> entry : section.values().properties()) {
      String key = entry.getKey();
      if (isMine.test(key)) {
        mine.set(key, entry.getValue());
      } else if (key.equals(OutputFlags.FORMAT.word())) {
        format = formatIn(section, key);
      } else if (!key.equals("$schema") && !key.startsWith("x-") && !isAnothers.test(key)) {
        throw section.refusal(List.of(key), reason.apply(key));
      }
    }
    return section.with(mine, format);
  }

  private static String formatIn(ConfigSection section, String key) {
    String format = section.values().get(key).asString("?");
    List<String> choices = OutputFlags.FORMAT.choices();
    if (!format.isEmpty() && !choices.contains(format)) {
      throw section.refusal(
          List.of(key),
          "is not one of " + String.join(", ", choices) + Nearest.hint(format, choices));
    }
    return format;
  }

  /**
   * Whether the key belongs to the command's input. If that input is a map, every key does, with
   * two exceptions. $schema is there for an editor. A key such as x-common is there to hold a YAML
   * anchor, if its value is an object or a list that no entry of the map could be.
   */
  private static boolean takes(Command command, String key, JsonNode value) {
    Optional<Parameter> entry = command.signature().holder().flatMap(holder -> holder.entry(key));
    boolean isForOtherTools =
        key.equals("$schema")
            || (key.startsWith("x-")
                && value.isContainer()
                && entry.filter(open -> open.shape().allows(JsonType.of(value))).isEmpty());
    return propertiesOf(command).contains(key) || (entry.isPresent() && !isForOtherTools);
  }

  /**
   * Whether any command at or beneath the node has this property. That reads their schemas, so it
   * is asked only about a key that the running command does not have.
   */
  private boolean isDeclaredWithin(NameTree node, String key) {
    try {
      if (node.hasProcedure() && propertiesOf(new Command(program, node)).contains(key)) {
        return true;
      }
    } catch (BrokenSchemaException | BrokenProcedureException ignored) {
      // A broken procedure must not stop other commands from reading the config.
    }
    return node.children().stream().anyMatch(child -> isDeclaredWithin(child, key));
  }

  private String unknownInGroup(NameTree group, String key, Set<String> options, Command command) {
    if (CommandNames.childrenNamed(group, key).size() > sectionsNamed(group, key).size()
        || (group.name().isEmpty() && optionsOf(jar -> !mayName(jar)).contains(key))) {
      return "belongs to another jar; put it in the file of that jar, or of the host";
    }
    List<String> known =
        Stream.of(
                options.stream(),
                group.children().stream().map(NameTree::word),
                propertiesOf(command).stream(),
                Stream.of(OutputFlags.FORMAT.word()))
            .flatMap(names -> names)
            .toList();
    return CommandNames.childrenNamed(group, key).size() == 1
        ? "must be an object"
        : "is no command or option" + Nearest.hint(key, known);
  }

  private static String notAProperty(Command command, String key) {
    return "is not a property"
        + Nearest.hint(
            key,
            Stream.concat(propertiesOf(command).stream(), Stream.of(OutputFlags.FORMAT.word()))
                .toList());
  }

  /** The names of the options of those jars that pass the test. */
  private Set<String> optionsOf(Predicate<Contribution> test) {
    Set<String> names = new LinkedHashSet<>();
    for (OptionSets.Entry entry : OptionSets.of(program).all()) {
      if (test.test(entry.owner())) {
        names.addAll(propertiesOf(entry.command()));
      }
    }
    return names;
  }

  private static Set<String> propertiesOf(Command command) {
    return command
        .signature()
        .holder()
        .map(holder -> holder.shape().propertyNames())
        .orElse(Set.of());
  }
}
