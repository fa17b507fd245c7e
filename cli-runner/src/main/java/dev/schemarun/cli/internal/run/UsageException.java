package dev.schemarun.cli.internal.run;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.help.Page;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.schema.internal.wording.Messages;
import java.util.List;

/** The user's mistakes, and the help that goes with them. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final transient Page page;

  /** The subject is what several complaints are about: "the input to 'add'". */
  UsageException(String subject, List<String> complaints, Page page) {
    super(complaints.size() == 1 ? Safe.line(complaints.get(0)) : listed(subject, complaints));
    this.page = page;
  }

  private static String listed(String subject, List<String> complaints) {
    int most = Messages.MOST_PROBLEMS;
    return (complaints.size() > most ? "more than " + most : complaints.size())
        + " problems with "
        + Safe.line(subject)
        + complaints.stream().limit(most).map(c -> "\n  " + Safe.line(c)).collect(joining());
  }
}
