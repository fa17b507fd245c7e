package dev.schemarun.cli;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.complete.Completer;
import dev.schemarun.cli.internal.help.Pages;
import dev.schemarun.cli.internal.help.Screen;
import dev.schemarun.cli.internal.input.Complaints;
import dev.schemarun.cli.internal.input.Input;
import dev.schemarun.cli.internal.input.WholeInput;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.Sink;
import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.Selection;
import dev.schemarun.schema.internal.json.JsonReader;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.json.UnreadableException;
import dev.schemarun.schema.internal.model.Model;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** Takes words through every stage of a call without the net that Cli puts under them. */
final class Stages {
  private static final Host HOST =
      new Host(
          InputStream.nullInputStream(),
          false,
          Sink.of(OutputStream.nullOutputStream()),
          Sink.of(OutputStream.nullOutputStream()),
          name -> null);

  private Stages() {}

  /**
   * Throws if anything fails but a refusal that is worded for users, or invalid input gets through.
   */
  static void call(Program program, List<String> words) {
    Selection selection =
        Selection.of(program, new Preamble(List.of(), Optional.empty(), List.of(), words));
    Command command = selection.command().orElseThrow();
    Arguments arguments = Arguments.read(selection, command.flags());
    Completer.complete(program, words, "-");
    if (arguments.has(RunnerFlag.INPUT_FILE)) {
      return;
    }
    try {
      Input input = new Input(command, arguments, WholeInput.read(command, arguments, HOST), HOST);
      Model.Checked checked = command.model().check(input.value());
      List<String> complaints = new Complaints(input).all(checked.problems());
      input.settings().forEach(input::isSecret);
      if (complaints.isEmpty()
          && !command
              .model()
              .validate(JsonReader.read(JsonWriter.compact(checked.value())))
              .isEmpty()) {
        throw new AssertionError("invalid input would reach the handler: " + words);
      }
    } catch (UnreadableException refusal) {
      requireNonNull(refusal.reason());
    }
  }

  static void describe(Program program) {
    Command command = new Command(program, program.catalogue().root().children().iterator().next());
    new Screen(HOST, HOST.out()).whole(Pages.withRunnerFlags(command));
    command.model().mistakes();
  }
}
