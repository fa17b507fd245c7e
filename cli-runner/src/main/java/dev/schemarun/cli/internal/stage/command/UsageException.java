package dev.schemarun.cli.internal.stage.command;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.Problem;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The user's mistakes on a command line. It also says whose help should follow the message. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final transient Program program;
  private final transient @Nullable NameTree node;

  /**
   * If there are several complaints, the message starts with their number and the subject, such as
   * "the input to 'add'".
   *
   * @param node the command or group that was misused; null if the mistakes are in the program's
   *     options
   */
  public UsageException(
      String subject, List<String> complaints, Program program, @Nullable NameTree node) {
    super(
        complaints.size() == 1
            ? ControlCharacters.line(complaints.get(0))
            : listed(subject, complaints));
    this.program = program;
    this.node = node;
  }

  public Program program() {
    return program;
  }

  public Optional<NameTree> node() {
    return Optional.ofNullable(node);
  }

  private static String listed(String subject, List<String> complaints) {
    int most = Problem.MOST_LISTED;
    return (complaints.size() > most ? "more than " + most : complaints.size())
        + " problems with "
        + ControlCharacters.line(subject)
        + complaints.stream()
            .limit(most)
            .map(c -> "\n  " + ControlCharacters.line(c))
            .collect(joining());
  }
}
