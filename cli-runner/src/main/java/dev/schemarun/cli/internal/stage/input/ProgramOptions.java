package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.OptionSets;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Contribution;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.OptionValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Puts the routers' options together, from flags, what a shell was started with, variables, config
 * files and a launcher.
 */
public final class ProgramOptions {
  private final Selection selection;
  private final Arguments arguments;
  private final Environment env;
  private final ValueFiles files;

  private final @Nullable Command command;

  private ProgramOptions(
      Selection selection, @Nullable Command command, Arguments arguments, Environment env) {
    this.command = command;
    this.selection = selection;
    this.arguments = arguments;
    this.env = env;
    this.files = new ValueFiles(env);
  }

  /**
   * The program's context with the options in it. Throws {@link UsageException} if they are not
   * valid.
   *
   * @param command the command that is about to run, or null for a server or a shell. A missing
   *     option is an error only if one of this command's routers requires it.
   */
  public static Context resolve(
      Selection selection,
      @Nullable Command command,
      Arguments arguments,
      Optional<Config> config,
      Environment env) {
    Context context = selection.program().settings().context();
    if (selection.options().isEmpty()) {
      return context;
    }
    return withValues(
        context, new ProgramOptions(selection, command, arguments, env).over(config), command);
  }

  /**
   * The context for a shell's lines, after checking the options. It has only those that were given,
   * and the config beside them, so that a line's own --config can outrank what a file or a launcher
   * says.
   */
  public static Context forShell(
      Selection selection, Arguments arguments, Optional<Config> config, Environment env) {
    Context context = selection.program().settings().context();
    if (!selection.options().isEmpty()) {
      ProgramOptions options = new ProgramOptions(selection, null, arguments, env);
      options.over(config);
      Map<Contribution, JsonNode> given = new LinkedHashMap<>();
      selection.options().all().forEach(entry -> given.put(entry.owner(), options.given(entry)));
      context = withValues(context, given, null);
    }
    return config.isEmpty() ? context : context.with(Config.class, config.get());
  }

  /**
   * With several jars, the context's options are all of theirs together, and each procedure is
   * given its own jar's.
   */
  private static Context withValues(
      Context context, Map<Contribution, JsonNode> byOwner, @Nullable Command command) {
    if (byOwner.size() == 1 && context.find(OptionValues.class).isEmpty()) {
      return context.withOptions(byOwner.values().iterator().next());
    }
    ObjectNode together = JsonNodeFactory.instance.objectNode();
    byOwner.values().forEach(values -> values.forEachEntry(together::putIfAbsent));
    if (command != null
        && byOwner.get(command.mounted().contribution()) instanceof ObjectNode own) {
      together.setAll(own);
    }
    return context
        .withOptions(together)
        .with(OptionValues.class, new OptionValues(together, byOwner));
  }

  /**
   * Each jar's values. A mistake in the variables or the config of a jar that has no part in the
   * call is not this call's.
   */
  private Map<Contribution, JsonNode> over(Optional<Config> config) {
    StdinUses.refuseSeveral(selection.program(), arguments);
    if (command != null && selection.program().catalogue().contributions().size() > 1) {
      new OptionSharing(selection.options().all(), this::isRunning)
          .refuseStray(command, arguments.options());
    }
    Map<Contribution, JsonNode> byOwner = new LinkedHashMap<>();
    for (OptionSets.Entry entry : selection.options().all()) {
      try {
        byOwner.put(entry.owner(), over(config, entry));
      } catch (UsageException | UnreadableException e) {
        if (command == null
            || isRunning(entry)
            || OptionSets.hasPolicy(entry.owner())
            || !flagsFor(entry).isEmpty()) {
          throw e;
        }
      }
    }
    return byOwner;
  }

  private JsonNode over(Optional<Config> config, OptionSets.Entry entry) {
    Program program = selection.program();
    boolean hasLayers = config.isPresent() || program.sources().remote().isPresent();
    CommandInput input =
        inputOver(
            entry,
            hasLayers ? new OptionLayers(program, entry, config, given(entry))::sectionsFor : null);
    Set<String> inScope =
        command == null || (!isRunning(entry) && OptionSets.hasPolicy(entry.owner()))
            ? input.command().signature().shape().propertyNames()
            : command
                .mounted()
                .options()
                .filter(schema -> isRunning(entry))
                .map(schema -> schema.shape().propertyNames())
                .orElse(Set.of());
    List<Problem> problems =
        input.problems().stream()
            .filter(problem ->
                problem.missing().isEmpty()
                    || inScope.contains(problem.missing().get(0).get(0).get(0)))
            .toList();
    if (!problems.isEmpty()) {
      throw new UsageException(
          "the options", new InputComplaints(input).all(problems), program, null);
    }
    return input.value();
  }

  /**
   * What flags, variables and the shell give. If that cannot be read, it is nothing, and {@link
   * #over} says why.
   */
  private JsonNode given(OptionSets.Entry entry) {
    try {
      return inputOver(entry, null).value();
    } catch (ProcedureException e) {
      return MissingNode.getInstance();
    }
  }

  private CommandInput inputOver(
      OptionSets.Entry entry, @Nullable Function<Command, List<ConfigSection>> layers) {
    Context context = selection.program().settings().context();
    JsonNode ofShell = context.options();
    if (selection.options().all().size() > 1 || context.find(OptionValues.class).isPresent()) {
      ofShell =
          OptionLayers.partFor(
              entry.command(),
              context
                  .find(OptionValues.class)
                  .map(values -> values.of(entry.owner(), context.options()))
                  .orElse(ofShell));
    }
    return new CommandInput(
        entry.command(),
        asOwnFlags(flagsFor(entry)),
        WholeInput.of(ofShell, "the options"),
        layers,
        files,
        env);
  }

  private List<Arguments.Setting> flagsFor(OptionSets.Entry entry) {
    List<OptionSets.Entry> all = selection.options().all();
    return all.size() == 1
        ? arguments.options()
        : new OptionSharing(all, this::isRunning).flagsFor(entry, arguments.options());
  }

  private boolean isRunning(OptionSets.Entry entry) {
    return command != null && command.mounted().contribution().equals(entry.owner());
  }

  /**
   * The options' flags, as if they were a command's. A header may be written as for curl, with a
   * colon in place of the equals sign.
   */
  private Arguments asOwnFlags(List<Arguments.Setting> given) {
    List<Arguments.Setting> flags = new ArrayList<>();
    for (Arguments.Setting flag : given) {
      boolean isHeader = !flag.isFile() && SourceKind.isHeaders(flag.parameter().shape());
      flags.add(
          isHeader
              ? new Arguments.Setting(
                  flag.parameter(), flag.word().replaceFirst("^\\s*([^=:{]+):\\s*", "$1="))
              : flag);
    }
    return new Arguments(List.of(), flags, List.of(), arguments.runner(), List.of(), List.of());
  }
}
