package dev.schemarun.cli.internal.run;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.cli.internal.complete.ShellProtocol;
import dev.schemarun.cli.internal.help.Pages;
import dev.schemarun.cli.internal.help.Screen;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.NativeText;
import dev.schemarun.cli.internal.io.Sink;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.model.Model;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/**
 * Loads the classes that calls will need, for the launcher's archive. It runs no author's handler.
 */
final class Training {
  static final String FLAG = "--schemarun-train";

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

  private Training() {}

  static int run(Application application) {
    Host host =
        new Host(
            InputStream.nullInputStream(),
            false,
            Sink.of(OutputStream.nullOutputStream()),
            Sink.of(OutputStream.nullOutputStream()),
            new NativeText());
    // Unlike the real streams, these are never asked whether they are terminals.
    Sink.stdout().isTerminal();
    Program program = application.program();
    new Dispatcher(application, host, null).dispatch(Preamble.of(List.of("--help")));
    ShellProtocol.answer(program, List.of("bash", "x ", ""));
    for (NameTree node :
        Program.commandsIn(program.catalogue().root()).stream().limit(MOST_COMMANDS).toList()) {
      try {
        Model model = node.entry().input();
        model.check(NODES.absent());
        model.check(model.shape().isArray() ? NODES.arrayNode().add(1).add(1) : NODES.objectNode());
        new Screen(host, host.out()).whole(Pages.withRunnerFlags(new Command(program, node)));
        node.entry().output().ifPresent(output -> output.validate(NODES.numberNode(1)));
      } catch (IllegalStateException ignored) {
        // A broken procedure is reported when it is called.
      }
    }
    Program sample = Program.script("sample", "", Schema.of(SAMPLE));
    Dispatcher samples =
        new Dispatcher(
            new Application(
                application.settings(), sample, application.plugins(), List.of(), Optional.empty()),
            host,
            null);
    for (String line :
        List.of(
            "1.5 -a x --c 1 --d",
            "1 -a x --output-format lines",
            "0 --b z --e",
            "--input-json [1,{}]",
            "--batch")) {
      samples.dispatch(Preamble.of(List.of(line.split(" "))));
    }
    application.plugins().preload();
    return 0;
  }
}
