package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.help.HelpPages;
import dev.schemarun.cli.internal.help.HelpScreen;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.OptionSets;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.cli.internal.stage.input.InputComplaints;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.cli.internal.stage.input.WholeInput;
import dev.schemarun.cli.internal.text.Template;
import dev.schemarun.schema.Schema;
import java.util.List;
import java.util.Optional;

/** An action of rpc-server's. Its options are read from a schema, like any command's flags. */
abstract class RpcAction extends Action {
  RpcAction(String term, String description, String... choices) {
    super(term, description, choices);
  }

  /**
   * Does the action's work. "value" is what followed the action's own flag, such as the port of
   * --serve.
   */
  abstract void run(RpcOptions options, String value, Environment env) throws Exception;

  /** The resource that holds the schema of its options. */
  String optionsFile() {
    return "http-options.json";
  }

  /** Whether procedures will run, and so need the program's options. */
  boolean makesCalls() {
    return false;
  }

  @Override
  public final boolean hasOwnOptions() {
    return true;
  }

  @Override
  final int run(ActionRequest request) {
    throw new IllegalArgumentException(spelling() + " must come first");
  }

  final int run(Program program, CommandLine line, Environment env) throws Exception {
    Schema schema = Schema.of(Template.read(RpcAction.class, optionsFile()));
    Command command = Command.reading(schema, program.name() + " " + term(), program);
    if (line.wantsHelp()) {
      env.out().print(new HelpScreen(env, env.out()).whole(HelpPages.of(command)));
      return 0;
    }
    Selection selection =
        new Selection(program, command.node(), List.of(), line.words(), OptionSets.of(program));
    Arguments arguments = Arguments.parse(selection, command.flags());
    CommandInput input =
        new CommandInput(command, arguments, WholeInput.read(command, arguments, env), env);
    List<String> complaints = new InputComplaints(input).all(input.problems());
    if (!complaints.isEmpty()) {
      throw new UsageException(spelling(), complaints, command.program(), command.node());
    }
    program.requireProcedures();
    Program served = program;
    if (makesCalls()) {
      Optional<Config> config = Config.find(program, null, arguments, env);
      served = program.with(ProgramOptions.resolve(selection, null, arguments, config, env));
    }
    run(
        new RpcOptions(served, command.mounted().accept(input.value()).input()),
        arguments.get(this),
        env);
    return 0;
  }
}
