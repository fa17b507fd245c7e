package dev.schemarun.cli.internal.launcher;

import dev.schemarun.cli.internal.complete.ShellProtocol;
import dev.schemarun.cli.internal.help.HelpPages;
import dev.schemarun.cli.internal.help.HelpScreen;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.NativeText;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.cli.internal.terminal.LineRunner;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;

/**
 * Loads the classes that calls will need, for the launcher's archive. It runs no author's handler.
 */
public final class ArchiveTraining {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  public static final String FLAG = "--schemarun-train";

  private static final int MOST_COMMANDS = 30;
  private static final String SAMPLE =
      """
      {"type": "array", "items": false, "minItems": 2, "prefixItems": [
        {"type": "number", "not": {"const": 0}},
        {"type": "object", "required": ["a"], "additionalProperties": false, "properties": {
          "a": {"type": "string", "minLength": 1, "x-cli": {"alias": "a"}},
          "b": {"enum": ["x", "y"], "default": "x"},
          "c": {"type": "array", "items": {"type": "integer", "minimum": 1}},
          "d": {"anyOf": [{"type": "boolean"}, {"type": "null"}]}}}]}
      """;

  private ArchiveTraining() {}

  public static int run(Program program, LineRunner runner) {
    Environment env =
        new Environment(
            InputStream.nullInputStream(),
            false,
            Sink.of(OutputStream.nullOutputStream()),
            Sink.of(OutputStream.nullOutputStream()),
            new NativeText());
    // Unlike the real streams, these are never asked whether they are terminals.
    Sink.stdout().isTerminal();
    runner.run(program, CommandLine.scan(List.of("--help"), program.runnerFlags()), env, null);
    ShellProtocol.answer(program, List.of("bash", "x ", ""));
    for (NameTree node :
        CommandNames.commandsIn(program.catalogue().root()).stream()
            .limit(MOST_COMMANDS)
            .toList()) {
      try {
        CompiledSchema schema = node.mounted().input();
        schema.check(MissingNode.getInstance());
        schema.check(
            schema.shape().isArray() ? NODES.arrayNode().add(1).add(1) : NODES.objectNode());
        new HelpScreen(env, env.out()).whole(HelpPages.withRunnerFlags(new Command(program, node)));
        node.mounted().output().ifPresent(output -> output.validate(NODES.numberNode(1)));
      } catch (BrokenSchemaException | BrokenProcedureException ignored) {
        // A broken procedure is reported when it is called.
      }
    }
    Program sample =
        Program.script("sample", Schema.of(SAMPLE), program.settings(), program.sources());
    for (String line :
        List.of(
            "1.5 -a x --c 1 --d",
            "1 -a x --output-format lines",
            "0 --b z --e",
            "--input-json [1,{}]",
            "--batch")) {
      runner.run(
          sample, CommandLine.scan(List.of(line.split(" ")), program.runnerFlags()), env, null);
    }
    program.sources().plugins().preload();
    return 0;
  }
}
