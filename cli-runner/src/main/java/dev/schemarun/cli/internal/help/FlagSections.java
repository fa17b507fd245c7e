package dev.schemarun.cli.internal.help;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.RequiredConstants;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists a command's flags under their headings, as many of them as a person can scan or has asked
 * for.
 */
public final class FlagSections {
  /** Past this many flags, nested ones counted, an overview has only the top level. */
  private static final int MOST_IN_FULL = 60;

  private static final int LONGEST_GIST = 60;

  private final Command command;
  private final List<Parameter> visible;

  FlagSections(Command command) {
    this.command = command;
    this.visible = command.flags().visible();
  }

  /** Whether there are too many flags to show at once. */
  public static boolean areMany(List<Parameter> flags) {
    return flags.size() > MOST_IN_FULL;
  }

  /** The flags by heading, in the schema's order, those without one first. */
  public static Map<String, List<Parameter>> grouped(List<Parameter> flags) {
    Map<String, List<Parameter>> groups = new LinkedHashMap<>(Map.of("", new ArrayList<>()));
    for (Parameter flag : flags) {
      groups.putIfAbsent(flag.group(), new ArrayList<>());
      requireNonNull(groups.get(flag.group())).add(flag);
    }
    return groups;
  }

  /**
   * The sections of flags for this level of detail. The suffix is added to the plain heading
   * "Flags", as in "Flags of greet".
   */
  List<HelpPage.Section> of(HelpDetail.Level level, String suffix) {
    if (level != HelpDetail.Level.OVERVIEW) {
      return sections(
          level == HelpDetail.Level.EVERYTHING ? command.signature().namedAndNested() : visible,
          suffix,
          ParameterNotes.Length.WHOLE);
    }
    boolean isCut = areMany(visible);
    List<HelpPage.Section> sections =
        isCut ? overview(suffix) : sections(visible, suffix, ParameterNotes.Length.OPENING);
    for (Parameter flag : visible) {
      isCut |=
          flag.description().contains("\n")
              && !Prose.opening(flag.description()).equals(Prose.reflow(flag.description()));
    }
    if (isCut) {
      sections.add(
          HelpPage.paragraph(
              "Add a flag's name or a heading's word after --help for more about it. --help-all shows everything."));
    }
    return sections;
  }

  /**
   * The help for "--help TOPIC". If the topic names a property, that is the property and the flags
   * nested in it. Otherwise it is the flags whose heading contains the topic, which may be none.
   */
  List<HelpPage.Section> about(String topic) {
    Parameter named =
        topic.isEmpty()
            ? null
            : command.signature().holder().flatMap(holder -> holder.find(topic)).orElse(null);
    if (named == null) {
      String wanted = spaced(topic);
      return wanted.isBlank()
          ? List.of()
          : sections(
                  visible.stream().filter(flag -> spaced(flag.group()).contains(wanted)).toList(),
                  "",
                  ParameterNotes.Length.OPENING)
              .stream()
              .filter(section -> !section.rows().isEmpty())
              .toList();
    }
    List<Parameter> below =
        visible.stream()
            .filter(flag -> named.includes(flag.path()) && !flag.path().equals(named.path()))
            .toList();
    List<HelpPage.Row> rows = new ArrayList<>(List.of(row(named, ParameterNotes.Length.WHOLE)));
    (below.isEmpty() ? named.members() : below)
        .forEach(flag -> rows.add(row(flag, ParameterNotes.Length.OPENING)));
    List<Parameter> objects = Stream.concat(Stream.of(named), below.stream()).toList();
    return Stream.concat(
            Stream.of(new HelpPage.Section("Flags", rows)),
            CombinationSections.of(command, List.of(), objects).stream())
        .toList();
  }

  List<HelpPage.Row> rows(List<Parameter> flags) {
    return flags.stream().map(flag -> row(flag, ParameterNotes.Length.OPENING)).toList();
  }

  private List<HelpPage.Section> overview(String suffix) {
    List<HelpPage.Section> sections = new ArrayList<>();
    int depth = command.signature().holder().orElseThrow().path().size() + 1;
    Map<List<String>, Long> sizes =
        visible.stream()
            .collect(
                Collectors.groupingBy(
                    flag -> flag.path().subList(0, depth), Collectors.counting()));
    grouped(visible.stream().filter(flag -> flag.path().size() == depth).toList())
        .forEach((group, flags) ->
            sections.add(
                new HelpPage.Section(
                    group.isEmpty() ? "Flags" + suffix : group,
                    flags.stream()
                        .map(flag -> summary(flag, sizes.getOrDefault(flag.path(), 1L) - 1))
                        .toList())));
    return sections;
  }

  private HelpPage.Row summary(Parameter flag, long nested) {
    List<String> notes =
        new ArrayList<>(RequiredConstants.isDemanded(flag) ? List.of("required") : List.of());
    if (nested > 0) {
      notes.add(Wording.count(nested, "flag") + " within");
    }
    String bracket = notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")";
    return new HelpPage.Row(
        ParameterSyntax.flag(command.flags(), flag),
        (Prose.gist(flag.description(), LONGEST_GIST - bracket.length()) + bracket).strip());
  }

  private List<HelpPage.Section> sections(
      List<Parameter> flags, String suffix, ParameterNotes.Length length) {
    List<HelpPage.Section> sections = new ArrayList<>();
    for (Map.Entry<String, List<Parameter>> group : grouped(flags).entrySet()) {
      List<HelpPage.Row> rows = new ArrayList<>();
      for (Parameter flag : group.getValue()) {
        rows.add(row(flag, length));
      }
      sections.add(
          new HelpPage.Section(group.getKey().isEmpty() ? "Flags" + suffix : group.getKey(), rows));
    }
    return sections;
  }

  private HelpPage.Row row(Parameter flag, ParameterNotes.Length length) {
    return new HelpPage.Row(
        ParameterSyntax.flag(command.flags(), flag),
        ParameterNotes.ofFlag(command.signature(), flag, length));
  }

  /** Lower-case words with a space on each side, so that only whole words match. */
  private static String spaced(String text) {
    return " " + text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ").strip() + " ";
  }
}
