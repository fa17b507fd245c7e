package dev.schemarun.cli.internal.run;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.cli.internal.io.Style;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.procedures.internal.Failures;
import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.procedures.internal.Plugins;
import dev.schemarun.schema.internal.document.BrokenSchemaException;
import dev.schemarun.schema.internal.json.UnreadableException;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Signature;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.ArrayList;
import java.util.List;

/** Looks for authors' mistakes in everything that a program has loaded. */
public final class Check {
  private final Program program;
  private final List<Item> items = new ArrayList<>();

  /** How much a finding matters. */
  public enum Level {
    BROKEN,
    JSON_ONLY,
    NOTE
  }

  /** The subject is a procedure's name, or else a jar's or a group's. */
  public record Item(String subject, Level level, String reason) {}

  private Check(Program program) {
    this.program = program;
  }

  static List<Item> of(Application application) {
    Check check = new Check(application.program());
    for (Plugins.Fault fault : application.plugins().faults()) {
      check.items.add(new Item(fault.origin(), Level.BROKEN, Failures.describe(fault.cause())));
    }
    check.visit(application.program().catalogue().root());
    if (application.program().offers(RunnerFlag.SERVE)) {
      check.items.addAll(Http.check(application));
    }
    return check.items;
  }

  static int print(Application application, Host host) {
    List<Item> items = of(application);
    int count = application.program().catalogue().entries().size();
    if (count == 0 && items.isEmpty()) {
      throw new IllegalStateException(application.whereItLooked());
    }
    Style style = host.styleOf(host.out());
    for (Item item : items) {
      String lead = item.level == Level.BROKEN ? style.error("broken:") : style.warning("note:");
      host.out().print(lead + " " + Safe.line(item.subject + ": " + item.reason) + "\n");
    }
    long broken = items.stream().filter(item -> item.level == Level.BROKEN).count();
    host.out()
        .print(
            count
                + (count == 1 ? " procedure" : " procedures")
                + " checked; "
                + (broken == 0
                    ? "nothing is broken"
                    : broken + (broken == 1 ? " mistake" : " mistakes"))
                + "\n");
    return broken == 0 ? 0 : 1;
  }

  private void visit(NameTree node) {
    String subject =
        node.name().isEmpty() || program.kind() == Program.Kind.SCRIPT
            ? program.name()
            : node.name();
    try {
      node.defaultCommand();
      if (node.hasProcedure()) {
        check(subject, new Command(program, node));
      }
    } catch (IllegalStateException | UnreadableException e) {
      boolean isWrapped = e.getCause() instanceof BrokenSchemaException;
      items.add(
          new Item(
              subject,
              Level.BROKEN,
              Failures.describe(isWrapped ? requireNonNull(e.getCause()) : e)));
    }
    for (NameTree child : node.children()) {
      for (String alias : Program.aliasesOf(child)) {
        if (!Program.childrenNamed(node, alias).equals(List.of(child))) {
          items.add(
              new Item(
                  child.name(),
                  Level.BROKEN,
                  "its alias '" + alias + "' also names another command"));
        }
      }
      visit(child);
    }
  }

  private void check(String subject, Command command) {
    List<String> mistakes = new ArrayList<>(command.model().mistakes());
    mistakes.replaceAll(mistake -> "input " + mistake);
    command
        .entry()
        .output()
        .ifPresent(model -> model.mistakes().forEach(mistake -> mistakes.add("output " + mistake)));
    mistakes.addAll(command.flags().clashes());
    Signature signature = command.signature();
    mistakes.addAll(positionClashes(signature.positionals()));
    mistakes.forEach(mistake -> items.add(new Item(subject, Level.BROKEN, mistake)));
    signature
        .limitation()
        .ifPresent(
            reason ->
                items.add(
                    new Item(
                        subject,
                        Level.JSON_ONLY,
                        (signature.isJsonOnly()
                                ? "only JSON can supply its input, because "
                                : "only JSON can supply some of its input, because ")
                            + reason)));
    List<String> ambiguous =
        signature.holder().map(holder -> holder.members().ambiguous()).orElse(List.of());
    if (!ambiguous.isEmpty()) {
      items.add(
          new Item(
              subject,
              Level.NOTE,
              Phrases.series(ambiguous, "and")
                  + " share a kebab-case form, so each keeps only its declared spelling"));
    }
    for (RunnerFlag flag : RunnerFlag.values()) {
      if (flag.isForCommands() && command.flags().shadows(flag)) {
        items.add(
            new Item(
                subject,
                Level.NOTE,
                flag.spelling()
                    + " is its own flag; the runner's works only before the command's name"));
      }
    }
  }

  private static List<String> positionClashes(List<Parameter> positionals) {
    List<String> clashes = new ArrayList<>();
    for (int i = 1; i < positionals.size(); i++) {
      Parameter before = positionals.get(i - 1);
      Parameter after = positionals.get(i);
      if (after.setting("position").isInt()
          && after.setting("position").equals(before.setting("position"))) {
        clashes.add("<" + before.name() + "> and <" + after.name() + "> have the same position");
      }
    }
    return clashes;
  }
}
