package dev.schemarun.cli.internal.words;

import dev.schemarun.procedures.internal.Entry;
import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.schema.internal.document.BrokenSchemaException;
import dev.schemarun.schema.internal.model.Model;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Signature;

/** A procedure as the command line sees it. Making one reads its input schema. */
public final class Command {
  private final Program program;
  private final NameTree node;
  private final Entry entry;
  private final Flags flags;

  public Command(Program program, NameTree node) {
    this.program = program;
    this.node = node;
    this.entry = node.entry();
    try {
      this.flags = new Flags(entry.input(), entry.name(), program.flagAliases());
    } catch (BrokenSchemaException e) {
      throw program.kind() == Program.Kind.SCRIPT
          ? e
          : new BrokenSchemaException(
              "the input schema of '" + entry.name() + "' is broken: " + e.getMessage(), e);
    }
  }

  public Program program() {
    return program;
  }

  public NameTree node() {
    return node;
  }

  public Entry entry() {
    return entry;
  }

  public Model model() {
    return entry.input();
  }

  public Signature signature() {
    return model().signature();
  }

  public Flags flags() {
    return flags;
  }

  /** The words that run it, from the program's name on. */
  public String call() {
    return program.callOf(node);
  }

  /** What messages call it. */
  public String title() {
    return program.kind() == Program.Kind.SCRIPT ? program.name() : program.titleOf(node);
  }

  /** The parameter as a person would type it: {@code --name} or {@code <name>}. */
  public String spell(Parameter parameter) {
    return signature().isPositional(parameter)
        ? "<" + parameter.name() + ">"
        : "--" + parameter.name();
  }
}
