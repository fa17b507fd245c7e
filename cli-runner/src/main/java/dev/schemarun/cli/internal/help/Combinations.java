package dev.schemarun.cli.internal.help;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Variant;
import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Says which flags go together: the branches of unions, and what conditions bring with them. */
public final class Combinations {
  private static final int MOST_VALUES = 6;

  private Combinations() {}

  static List<Page.Section> of(Command command) {
    Parameter holder = command.signature().holder().orElseThrow();
    List<Page.Section> sections = new ArrayList<>();
    Set<Page.Row> conditions = new LinkedHashSet<>();
    for (Choice choice : holder.shape().choices()) {
      if (choice.condition().isPresent()) {
        addCondition(command, holder, choice, conditions);
        continue;
      }
      List<Page.Row> rows =
          Variant.of(holder, choice).stream()
              .map(variant -> new Page.Row(spell(command, variant.members()), titleOf(variant)))
              .distinct()
              .toList();
      if (rows.size() > 1) {
        sections.add(new Page.Section("Use one of these forms", rows));
      }
    }
    sections.add(new Page.Section("Flags that bring others", List.copyOf(conditions)));
    return sections;
  }

  private static void addCondition(
      Command command, Parameter holder, Choice choice, Set<Page.Row> rows) {
    List<Variant.Member> when = Variant.of(holder, choice.condition().orElseThrow()).members();
    List<Variant.Member> then =
        new ArrayList<>(Variant.of(holder, choice.branches().get(0)).members());
    then.removeAll(when);
    List<Variant.Member> otherwise = Variant.of(holder, choice.branches().get(1)).members();
    if (!when.isEmpty() && !(then.isEmpty() && otherwise.isEmpty())) {
      String condition = when.stream().map(member -> spell(command, member)).collect(joining(" "));
      String text =
          (then.isEmpty() ? "" : "goes with " + spell(command, then))
              + (otherwise.isEmpty()
                  ? ""
                  : (then.isEmpty() ? "" : "; ") + "without it, " + spell(command, otherwise));
      rows.add(new Page.Row(condition, text));
    }
  }

  private static String titleOf(Variant variant) {
    return variant.shape().settledPart().description().lines().findFirst().orElse("");
  }

  private static String spell(Command command, List<Variant.Member> members) {
    return members.isEmpty()
        ? "(none of them)"
        : members.stream()
            .map(m -> m.isRequired() ? spell(command, m) : "[" + spell(command, m) + "]")
            .collect(joining(" "));
  }

  private static String spell(Command command, Variant.Member member) {
    List<JsonNode> values = member.values();
    String shown = values.stream().limit(MOST_VALUES).map(Phrases::typed).collect(joining("|"));
    return command.spell(member.parameter())
        + (values.isEmpty() ? "" : "=" + shown + (values.size() > MOST_VALUES ? "|..." : ""));
  }
}
