package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.OptionSets;
import dev.schemarun.cli.internal.stage.command.RequiredConstants;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts together the help page of a group or a command. */
public final class HelpPages {
  private static final int MOST_FLAGS_IN_USAGE = 4;

  /** With more commands than this, help has one row for each group in place of its commands. */
  private static final int MOST_COMMANDS_LISTED = 60;

  private static final int LONGEST_GIST = 60;

  private HelpPages() {}

  /**
   * The page for a group. It reads no schema except that of the default command, so a broken
   * procedure cannot break it.
   */
  public static HelpPage of(Program program, NameTree group, HelpDetail detail) {
    boolean isRoot = group.name().isEmpty();
    List<String> usage = new ArrayList<>(List.of(usage(program, group)));
    List<HelpPage.Section> sections = new ArrayList<>(List.of(commands(program, group)));
    FlagNames flags = FlagNames.none();
    try {
      Optional<NameTree> byDefault = CommandNames.defaultOf(program, group);
      if (byDefault.isPresent()) {
        Command command = new Command(program, byDefault.get());
        usage.addAll(usage(command, CommandNames.callOf(program, group)));
        sections.addAll(parameters(command, " of " + command.title(), detail));
        flags = command.flags();
      }
    } catch (BrokenSchemaException | BrokenProcedureException e) {
      sections.add(HelpPage.paragraph("The default command cannot be used: " + e.getMessage()));
    }
    sections.addAll(
        options(OptionSets.of(program), isRoot || detail.level() != HelpDetail.Level.OVERVIEW));
    boolean isBareRunner =
        program.kind() == Program.Kind.RUNNER
            && program.catalogue().procedures().isEmpty()
            && program.sources().remote().isEmpty();
    if (isBareRunner) {
      sections.add(GeneralSections.examplesOfSources(program));
    }
    if (isRoot) {
      sections.addAll(GeneralSections.ofProgram(program, flags, detail));
    }
    sections.add(
        HelpPage.paragraph(
            "Run '"
                + CommandNames.callOf(program, group)
                + " <command> --help' for a command's arguments and flags."));
    if (isRoot && program.info().isPresent() && !program.info().get().footer().isEmpty()) {
      sections.add(HelpPage.paragraph(program.info().get().footer()));
    }
    String description =
        isRoot && !program.description().isEmpty() ? program.description() : group.description();
    return new HelpPage(
        CommandNames.callOf(program, group),
        isBareRunner && description.isEmpty() ? GeneralSections.WHAT_THE_RUNNER_IS : description,
        usage,
        sections);
  }

  /**
   * The page that follows an error: the command's own, or a list of the group's commands or of the
   * program's options.
   */
  static HelpPage after(UsageException mistake) {
    Program program = mistake.program();
    NameTree node = mistake.node().orElse(program.catalogue().root());
    if (node.hasProcedure()) {
      return of(new Command(program, node));
    }
    List<HelpPage.Section> sections =
        mistake.node().isPresent()
            ? List.of(commands(program, node))
            : options(OptionSets.of(program), true);
    return new HelpPage(
        CommandNames.callOf(program, node), "", List.of(usage(program, node)), sections);
  }

  public static HelpPage of(Command command) {
    return of(command, HelpDetail.OVERVIEW);
  }

  static HelpPage of(Command command, HelpDetail detail) {
    Procedure procedure = command.mounted().procedure();
    String description =
        procedure.description().isEmpty() ? ownDescription(command) : procedure.description();
    List<HelpPage.Section> sections = new ArrayList<>(parameters(command, "", detail));
    sections.add(commands(command.program(), command.node()));
    List<HelpPage.Row> examples = new ArrayList<>();
    for (String example : procedure.examples()) {
      examples.add(new HelpPage.Row(command.call() + " " + example, ""));
    }
    sections.add(new HelpPage.Section("Examples", examples));
    if (!procedure.aliases().isEmpty()) {
      sections.add(HelpPage.paragraph("Aliases: " + String.join(", ", procedure.aliases())));
    }
    if (procedure.version().isPresent()) {
      sections.add(HelpPage.paragraph("Version: " + procedure.version().get()));
    }
    return new HelpPage(
        command.call(),
        ((procedure.isDeprecated() ? "(deprecated) " : "")
                + (procedure.isDestructive() ? "(asks first) " : "")
                + (detail.level() == HelpDetail.Level.OVERVIEW && procedure.description().isEmpty()
                    ? Prose.opening(description)
                    : Prose.reflow(description)))
            .strip(),
        usage(command, command.call()),
        sections);
  }

  /** The command's page, followed by the options and the general flags that apply to it. */
  public static HelpPage withRunnerFlags(Command command, HelpDetail detail) {
    HelpPage page = of(command, detail);
    List<HelpPage.Section> sections = new ArrayList<>(page.sections());
    if (command.mounted().options().isPresent()
        || command.program().infos().stream().anyMatch(info -> !info.middleware().isEmpty())) {
      OptionSets options =
          OptionSets.of(command.program()).seenBy(command.mounted().contribution());
      sections.addAll(options(options, detail.level() != HelpDetail.Level.OVERVIEW));
    }
    sections.add(GeneralSections.ofCommand(command));
    return new HelpPage(page.title(), page.description(), page.usage(), sections);
  }

  /**
   * The line for a list of commands: the first line of the description, marked if the command is
   * deprecated.
   */
  public static String summary(NameTree node) {
    String description = node.description();
    int end = description.indexOf('\n');
    boolean isDeprecated = node.hasProcedure() && node.procedure().isDeprecated();
    return (isDeprecated ? "(deprecated) " : "")
        + (end < 0 ? description : description.substring(0, end));
  }

  /**
   * The program's options. Unless all are wanted in full, those of a source are only named, because
   * every command has the same.
   */
  private static List<HelpPage.Section> options(OptionSets sets, boolean isWhole) {
    List<HelpPage.Section> sections = new ArrayList<>();
    for (OptionSets.Entry entry : sets.shown()) {
      sections.addAll(options(entry.command(), sets.headingOf(entry), isWhole));
    }
    return sections;
  }

  private static List<HelpPage.Section> options(Command options, String heading, boolean isWhole) {
    List<Parameter> described = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Parameter flag : options.flags().visible()) {
      if (isWhole || flag.shape().annotation(SourceKind.OPTION_MARK).isMissingNode()) {
        described.add(flag);
      } else {
        names.add(options.spell(flag));
      }
    }
    List<HelpPage.Section> sections = new ArrayList<>();
    sections.add(new HelpPage.Section(heading, new FlagSections(options).rows(described)));
    if (!names.isEmpty()) {
      sections.add(HelpPage.paragraph("API flags (see --help-all): " + String.join(", ", names)));
    }
    return List.copyOf(sections);
  }

  private static String ownDescription(Command command) {
    boolean describesArgument =
        command.signature().holder().isEmpty() && command.signature().positionals().size() == 1;
    return describesArgument ? "" : command.signature().description();
  }

  private static String usage(Program program, NameTree group) {
    return CommandNames.callOf(program, group) + " <command> [arguments...]";
  }

  private static List<String> usage(Command command, String call) {
    List<String> lines = new ArrayList<>();
    for (String line : command.mounted().procedure().usage()) {
      lines.add(call + " " + line);
    }
    return lines.isEmpty() ? List.of(call + derivedUsage(command)) : lines;
  }

  private static String derivedUsage(Command command) {
    Signature signature = command.signature();
    if (signature.isJsonOnly()) {
      return " --input-json <json>";
    }
    StringBuilder positionals = new StringBuilder();
    for (Parameter positional : signature.positionals()) {
      positionals.append(' ').append(ParameterSyntax.positional(positional));
    }
    StringBuilder usage = new StringBuilder();
    int shown = 0;
    boolean hasMore = false;
    for (Parameter flag : signature.named()) {
      if (RequiredConstants.isDemanded(flag) && !flag.isHidden() && shown++ < MOST_FLAGS_IN_USAGE) {
        usage.append(" --").append(flag.name()).append(ParameterSyntax.value(flag));
      } else {
        hasMore |= !flag.isHidden();
      }
    }
    String flags = usage + (hasMore ? " [flags...]" : "");
    return command.flags().rest().isPresent() ? flags + positionals : positionals + flags;
  }

  private static List<HelpPage.Section> parameters(
      Command command, String suffix, HelpDetail detail) {
    FlagSections flags = new FlagSections(command);
    List<HelpPage.Section> asked = flags.about(detail.topic());
    if (!asked.isEmpty()) {
      return asked;
    }
    Signature signature = command.signature();
    List<HelpPage.Row> arguments = new ArrayList<>();
    for (Parameter positional : signature.positionals()) {
      arguments.add(
          new HelpPage.Row(
              ParameterSyntax.positional(positional),
              ParameterNotes.ofPositional(
                  positional,
                  detail.level() == HelpDetail.Level.OVERVIEW
                      ? ParameterNotes.Length.OPENING
                      : ParameterNotes.Length.WHOLE)));
    }
    List<HelpPage.Section> sections = new ArrayList<>();
    sections.add(new HelpPage.Section("Arguments" + suffix, arguments));
    sections.addAll(flags.of(detail.level(), suffix));
    List<Parameter> shown = command.flags().visible();
    boolean showsNested =
        detail.level() != HelpDetail.Level.OVERVIEW || !FlagSections.areMany(shown);
    sections.addAll(
        CombinationSections.of(command, signature.combinations(), showsNested ? shown : List.of()));
    if (signature.limitation().isPresent()) {
      String start =
          signature.isJsonOnly() ? "The input must be given" : "Some input can only be given";
      sections.add(
          HelpPage.paragraph(
              start
                  + " with --input-json or --input-file, because "
                  + signature.limitation().get()
                  + ". --print-schema shows what it must be."));
    }
    return sections;
  }

  private static HelpPage.Section commands(Program program, NameTree group) {
    List<HelpPage.Row> rows = new ArrayList<>();
    int start = group.name().isEmpty() ? 0 : CommandNames.titleOf(program, group).length() + 1;
    boolean listsGroups = CommandNames.commandsIn(group).size() > MOST_COMMANDS_LISTED;
    for (NameTree child : group.children()) {
      List<NameTree> commands = CommandNames.commandsIn(child);
      if (listsGroups && commands.size() > 1) {
        String text =
            Prose.gist(child.description(), LONGEST_GIST) + " (" + commands.size() + " commands)";
        rows.add(new HelpPage.Row(CommandNames.wordFor(group, child), text.strip()));
        continue;
      }
      for (NameTree node : commands) {
        List<String> names =
            new ArrayList<>(List.of(CommandNames.titleOf(program, node).substring(start)));
        names.addAll(CommandNames.aliasesOf(node));
        String mark = CommandNames.isDefault(program, group, node) ? " (default)" : "";
        rows.add(new HelpPage.Row(String.join(", ", names), (summary(node) + mark).strip()));
      }
    }
    return new HelpPage.Section("Commands", rows);
  }
}
