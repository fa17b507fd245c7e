package dev.schemarun.cli.internal.stage.command;

import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;

/** A procedure as the command line sees it. Making one reads its input schema. */
public final class Command {
  private final Program program;
  private final NameTree node;
  private final MountedProcedure mounted;
  private final FlagNames flags;

  public Command(Program program, NameTree node) {
    this.program = program;
    this.node = node;
    this.mounted = node.mounted();
    try {
      this.flags =
          new FlagNames(
              mounted.input(),
              mounted.signature(),
              mounted.name(),
              program.kind() == Program.Kind.SCRIPT ? null : program.settings().flagAliases());
    } catch (BrokenSchemaException e) {
      throw program.kind() == Program.Kind.SCRIPT
          ? e
          : new BrokenSchemaException(
              "the input schema of '" + mounted.name() + "' is broken: " + e.getMessage(), e);
    }
  }

  /**
   * Makes a command that only parses flags by this schema, under the given name. The program's
   * options and those of --serve are read this way.
   */
  public static Command reading(Schema schema, String name, Program beside) {
    Program reader = Program.script(name, schema, beside.settings(), beside.sources());
    return new Command(reader, reader.catalogue().root().children().iterator().next());
  }

  public Program program() {
    return program;
  }

  public NameTree node() {
    return node;
  }

  public MountedProcedure mounted() {
    return mounted;
  }

  public CompiledSchema schema() {
    return mounted.input();
  }

  public Signature signature() {
    return mounted.signature();
  }

  public FlagNames flags() {
    return flags;
  }

  /** The words that run it, from the program's name on. */
  public String call() {
    return CommandNames.callOf(program, node);
  }

  /** What messages call it. */
  public String title() {
    return program.kind() == Program.Kind.SCRIPT
        ? program.name()
        : CommandNames.titleOf(program, node);
  }

  /** The parameter as a person would type it: {@code --name} or {@code <name>}. */
  public String spell(Parameter parameter) {
    return signature().isPositional(parameter)
        ? "<" + parameter.name() + ">"
        : "--" + parameter.name();
  }
}
