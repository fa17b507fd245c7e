package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * The parts of help that are about the runner, and not about the program. They are short unless all
 * is asked for.
 */
final class GeneralSections {
  /** The flags that a program's overview shows, if there are more than these to choose from. */
  private static final Set<String> COMMONEST =
      Set.of(
          "--help",
          "--help-all",
          "--version",
          "--input-json",
          "--input-file",
          "--dry-run",
          "--output-format",
          "--output-fields");

  static final String WHAT_THE_RUNNER_IS =
      "Schemarun makes commands, with their flags, help and validation, from JSON Schemas. It takes them from plug-in jars, OpenAPI documents and MCP servers.";

  private GeneralSections() {}

  /**
   * The runner's flags, for the program's own page. Those whose names the default command uses are
   * left out.
   */
  static List<HelpPage.Section> ofProgram(Program program, FlagNames ofDefault, HelpDetail detail) {
    List<RunnerFlag> shown = new ArrayList<>();
    for (RunnerFlag flag : program.runnerFlags().all()) {
      if (program.shows(flag) && !ofDefault.shadows(flag)) {
        shown.add(flag);
      }
    }
    boolean areMany = shown.size() > COMMONEST.size();
    // If the author has hidden --help-all, nothing is cut, because there is no other list.
    boolean isCut =
        areMany
            && detail.level() == HelpDetail.Level.OVERVIEW
            && shown.contains(HelpDetail.ALL_FLAG);
    Map<String, List<HelpPage.Row>> rows = new LinkedHashMap<>();
    for (RunnerFlag flag : shown) {
      if (!isCut || COMMONEST.contains(flag.spelling())) {
        String heading =
            areMany && !isCut ? program.settings().runnerFlags().headingOf(flag) : "General flags";
        rows.computeIfAbsent(heading, key -> new ArrayList<>()).add(rowOf(flag));
      }
    }
    List<HelpPage.Section> sections = new ArrayList<>();
    rows.forEach((heading, under) -> sections.add(new HelpPage.Section(heading, under)));
    return sections;
  }

  /**
   * Names the runner's flags that apply to the command. One whose name the command uses for its own
   * is left out.
   */
  static HelpPage.Section ofCommand(Command command) {
    StringJoiner names = new StringJoiner(", ", "General flags: ", "");
    for (RunnerFlag flag : command.program().runnerFlags().all()) {
      if (flag.isForCommands()
          && command.program().shows(flag)
          && isOfUseTo(command, flag)
          && !command.flags().shadows(flag)) {
        names.add(flag.spelling());
      }
    }
    return HelpPage.paragraph(names.toString());
  }

  /** One example for each way to give the runner some procedures. */
  static HelpPage.Section examplesOfSources(Program program) {
    Map<RunnerFlag, String> examples = new LinkedHashMap<>();
    examples.put(CommandLine.PROCEDURES, "tool.jar --help");
    examples.put(CommandLine.SCHEMA, "input.json --help");
    SourceKind.all().forEach(kind -> examples.put(kind, kind.phrases().example()));
    return new HelpPage.Section(
        "Examples",
        examples.keySet().stream()
            .filter(program::offers)
            .map(flag ->
                new HelpPage.Row(
                    program.name() + " " + flag.spelling() + " " + examples.get(flag), ""))
            .toList());
  }

  /** A command's help mentions these flags only where they would do something. */
  private static boolean isOfUseTo(Command command, RunnerFlag flag) {
    return switch (flag.spelling()) {
      case "--help-all" -> false;
      case "--yes" -> command.mounted().procedure().isDestructive();
      case "--config" ->
          command.program().catalogue().programsFor(command.mounted().contribution()).stream()
              .anyMatch(info -> !info.configFile().isEmpty());
      default -> true;
    };
  }

  private static HelpPage.Row rowOf(RunnerFlag flag) {
    String term =
        (flag.equals(CommandLine.HELP)
                ? "-h, "
                : flag.letter().isEmpty() ? "" : flag.letter() + ", ")
            + flag.term();
    String choices =
        flag.choices().isEmpty() ? "" : " (one of: " + String.join(", ", flag.choices()) + ")";
    return new HelpPage.Row(term, flag.description() + choices);
  }
}
