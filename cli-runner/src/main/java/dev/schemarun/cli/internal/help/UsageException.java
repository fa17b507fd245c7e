package dev.schemarun.cli.internal.help;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.schema.Problem;
import java.util.List;

/** The user's mistakes, and the help that goes with them. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient HelpPage page;

  /**
   * If there are several complaints, the message starts with their number and the subject, such as
   * "the input to 'add'".
   */
  public UsageException(String subject, List<String> complaints, HelpPage page) {
    super(
        complaints.size() == 1
            ? ControlCharacters.line(complaints.get(0))
            : listed(subject, complaints));
    this.page = page;
  }

  public HelpPage page() {
    return page;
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
