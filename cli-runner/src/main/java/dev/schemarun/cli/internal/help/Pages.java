package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Flags;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Says what help says about a group or a command. */
public final class Pages {
  private static final int MOST_FLAGS_IN_USAGE = 4;

  private Pages() {}

  /** Only a default command's schema is read, so one broken schema cannot break this page. */
  public static Page of(Program program, NameTree group) {
    boolean isRoot = group.name().isEmpty();
    List<String> usage = new ArrayList<>(List.of(usage(program, group)));
    List<Page.Section> sections = new ArrayList<>(List.of(commands(program, group)));
    Flags flags = Flags.none();
    try {
      if (group.defaultCommand().isPresent()) {
        Command command = new Command(program, group.defaultCommand().get());
        usage.addAll(usage(command, program.callOf(group)));
        sections.addAll(parameters(command, " of " + command.title()));
        flags = command.flags();
      }
    } catch (IllegalStateException e) {
      sections.add(paragraph("The default command cannot be used: " + e.getMessage()));
    }
    if (isRoot) {
      sections.add(runnerFlags(program, flags));
    }
    sections.add(
        paragraph(
            "Run '"
                + program.callOf(group)
                + " <command> --help' for a command's arguments and flags."));
    String description =
        isRoot && !program.description().isEmpty() ? program.description() : group.description();
    return new Page(program.callOf(group), description, usage, sections);
  }

  /** Just the group's commands, to follow an error. */
  public static Page brief(Program program, NameTree group) {
    return new Page(
        program.callOf(group),
        "",
        List.of(usage(program, group)),
        List.of(commands(program, group)));
  }

  public static Page of(Command command) {
    Procedure procedure = command.entry().procedure();
    String description =
        procedure.description().isEmpty() ? ownDescription(command) : procedure.description();
    List<Page.Section> sections = new ArrayList<>(parameters(command, ""));
    sections.add(commands(command.program(), command.node()));
    List<Page.Row> examples = new ArrayList<>();
    for (String example : procedure.examples()) {
      examples.add(new Page.Row(command.call() + " " + example, ""));
    }
    sections.add(new Page.Section("Examples", examples));
    if (!procedure.aliases().isEmpty()) {
      sections.add(paragraph("Aliases: " + String.join(", ", procedure.aliases())));
    }
    if (procedure.version().isPresent()) {
      sections.add(paragraph("Version: " + procedure.version().get()));
    }
    return new Page(
        command.call(),
        ((procedure.isDeprecated() ? "(deprecated) " : "") + description).strip(),
        usage(command, command.call()),
        sections);
  }

  /** The command's page, with a line on the runner flags that it has not taken the names of. */
  public static Page withRunnerFlags(Command command) {
    Page page = of(command);
    StringJoiner names = new StringJoiner(", ", "General flags: ", "");
    for (RunnerFlag flag : RunnerFlag.values()) {
      if (flag.isForCommands() && !command.flags().shadows(flag)) {
        names.add(flag.spelling());
      }
    }
    List<Page.Section> sections = new ArrayList<>(page.sections());
    sections.add(paragraph(names.toString()));
    return new Page(page.title(), page.description(), page.usage(), sections);
  }

  /** The first line of the command's description, with its marks. */
  public static String summary(NameTree node) {
    String description = node.description();
    int end = description.indexOf('\n');
    boolean isDeprecated = node.hasProcedure() && node.procedure().isDeprecated();
    return (isDeprecated ? "(deprecated) " : "")
        + (end < 0 ? description : description.substring(0, end));
  }

  private static String ownDescription(Command command) {
    boolean describesArgument =
        command.signature().holder().isEmpty() && command.signature().positionals().size() == 1;
    return describesArgument ? "" : command.signature().root().settledPart().description();
  }

  private static String usage(Program program, NameTree group) {
    return program.callOf(group) + " <command> [arguments...]";
  }

  private static List<String> usage(Command command, String call) {
    List<String> lines = new ArrayList<>();
    for (String line : command.entry().procedure().usage()) {
      lines.add(call + " " + line);
    }
    return lines.isEmpty() ? List.of(call + derivedUsage(command)) : lines;
  }

  private static String derivedUsage(Command command) {
    Signature signature = command.signature();
    if (signature.isJsonOnly()) {
      return " --input-json <json>";
    }
    StringBuilder usage = new StringBuilder();
    for (Parameter positional : signature.positionals()) {
      usage.append(' ').append(Terms.positional(positional));
    }
    int shown = 0;
    boolean hasMore = false;
    for (Parameter flag : signature.named()) {
      if (flag.isRequired() && !flag.isHidden() && shown++ < MOST_FLAGS_IN_USAGE) {
        usage.append(" --").append(flag.name()).append(Terms.value(flag));
      } else {
        hasMore |= !flag.isHidden();
      }
    }
    return usage + (hasMore ? " [flags...]" : "");
  }

  private static List<Page.Section> parameters(Command command, String suffix) {
    Signature signature = command.signature();
    List<Page.Row> arguments = new ArrayList<>();
    for (Parameter positional : signature.positionals()) {
      arguments.add(new Page.Row(Terms.positional(positional), Facts.ofPositional(positional)));
    }
    List<Page.Row> flags = new ArrayList<>();
    for (Parameter flag : command.flags().visible()) {
      flags.add(new Page.Row(Terms.flag(command.flags(), flag), Facts.ofFlag(signature, flag)));
    }
    List<Page.Section> sections = new ArrayList<>();
    sections.add(new Page.Section("Arguments" + suffix, arguments));
    sections.add(new Page.Section("Flags" + suffix, flags));
    if (signature.holder().isPresent() && !signature.holder().get().shape().choices().isEmpty()) {
      sections.addAll(Combinations.of(command));
    }
    if (signature.limitation().isPresent()) {
      String start =
          signature.isJsonOnly() ? "The input must be given" : "Some input can only be given";
      sections.add(
          paragraph(
              start
                  + " with --input-json or --input-file, because "
                  + signature.limitation().get()
                  + ". --print-schema shows what it must be."));
    }
    return sections;
  }

  private static Page.Section commands(Program program, NameTree group) {
    List<Page.Row> rows = new ArrayList<>();
    int start = group.name().isEmpty() ? 0 : program.titleOf(group).length() + 1;
    for (NameTree child : group.children()) {
      for (NameTree node : Program.commandsIn(child)) {
        List<String> names = new ArrayList<>(List.of(program.titleOf(node).substring(start)));
        names.addAll(Program.aliasesOf(node));
        rows.add(
            new Page.Row(
                String.join(", ", names),
                (summary(node) + (group.isDefault(node) ? " (default)" : "")).strip()));
      }
    }
    return new Page.Section("Commands", rows);
  }

  private static Page.Section runnerFlags(Program program, Flags ofDefault) {
    List<Page.Row> rows = new ArrayList<>();
    for (RunnerFlag flag : RunnerFlag.values()) {
      if (program.offers(flag) && !ofDefault.shadows(flag)) {
        String term = (flag == RunnerFlag.HELP ? "-h, " : "") + flag.term();
        String choices =
            flag.choices().isEmpty() ? "" : " (one of: " + String.join(", ", flag.choices()) + ")";
        rows.add(new Page.Row(term, flag.description() + choices));
      }
    }
    return new Page.Section("General flags", rows);
  }

  private static Page.Section paragraph(String text) {
    return new Page.Section("", List.of(new Page.Row("", text)));
  }
}
