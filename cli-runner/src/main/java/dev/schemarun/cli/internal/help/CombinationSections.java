package dev.schemarun.cli.internal.help;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.schema.form.Combination;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Variant;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Says which flags go together: the branches of unions, and what conditions bring with them. */
final class CombinationSections {
  private static final int MOST_VALUES = 6;

  private CombinationSections() {}

  /**
   * The sections that say which flags go together. They cover the combinations of the input itself,
   * which are passed as {@code own}, and those inside each of the flags that is an object.
   */
  static List<HelpPage.Section> of(Command command, List<Combination> own, List<Parameter> flags) {
    List<HelpPage.Section> sections = new ArrayList<>();
    Set<HelpPage.Row> conditions = new LinkedHashSet<>();
    for (Combination choice : own) {
      if (choice.condition().isPresent()) {
        addCondition(command, choice, conditions);
      } else {
        addForms(command, "Use one of these forms", choice.variants(), sections);
      }
    }
    for (Parameter flag : flags) {
      if (flag.members().isEmpty()) {
        continue;
      }
      for (Combination choice : flag.combinations()) {
        if (choice.condition().isPresent()) {
          addCondition(command, choice, conditions);
        } else {
          List<Variant> withFlags =
              choice.variants().stream().filter(variant -> !variant.members().isEmpty()).toList();
          addForms(
              command, "For --" + flag.name() + ", use one of these forms", withFlags, sections);
        }
      }
    }
    sections.add(new HelpPage.Section("Flags that bring others", List.copyOf(conditions)));
    return sections;
  }

  private static void addForms(
      Command command, String heading, List<Variant> variants, List<HelpPage.Section> sections) {
    List<HelpPage.Row> rows =
        variants.stream()
            .map(variant -> new HelpPage.Row(spell(command, variant.members()), titleOf(variant)))
            .distinct()
            .toList();
    if (rows.size() > 1) {
      sections.add(new HelpPage.Section(heading, rows));
    }
  }

  private static void addCondition(Command command, Combination choice, Set<HelpPage.Row> rows) {
    List<Variant.Member> when = choice.condition().orElseThrow().members();
    List<Variant.Member> then = new ArrayList<>(choice.variants().get(0).members());
    then.removeAll(when);
    List<Variant.Member> otherwise = choice.variants().get(1).members();
    if (!when.isEmpty() && !(then.isEmpty() && otherwise.isEmpty())) {
      String condition = when.stream().map(member -> spell(command, member)).collect(joining(" "));
      String text =
          (then.isEmpty() ? "" : "goes with " + spell(command, then))
              + (otherwise.isEmpty()
                  ? ""
                  : (then.isEmpty() ? "" : "; ") + "without it, " + spell(command, otherwise));
      rows.add(new HelpPage.Row(condition, text));
    }
  }

  private static String titleOf(Variant variant) {
    return variant.description().lines().findFirst().orElse("");
  }

  private static String spell(Command command, List<Variant.Member> members) {
    return members.isEmpty()
        ? "(none of them)"
        : members.stream()
            .map(m -> m.isRequired() ? spell(command, m) : "[" + spell(command, m) + "]")
            .collect(joining(" "));
  }

  private static String spell(Command command, Variant.Member member) {
    List<JsonNode> values = member.parameter().isSecret() ? List.of() : member.values();
    String shown = values.stream().limit(MOST_VALUES).map(Wording::typed).collect(joining("|"));
    return command.spell(member.parameter())
        + (values.isEmpty() ? "" : "=" + shown + (values.size() > MOST_VALUES ? "|..." : ""));
  }
}
