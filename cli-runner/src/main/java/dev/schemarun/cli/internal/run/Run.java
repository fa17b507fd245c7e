package dev.schemarun.cli.internal.run;

import dev.schemarun.cli.internal.complete.ShellProtocol;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.NativeText;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.procedures.internal.Plugins;
import dev.schemarun.schema.internal.validation.WarmUp;
import java.util.List;

/** One run of a program, from its words to its exit status. */
public final class Run {
  private Run() {}

  /** A run that owns the process has the JVM's own words, which may have lost characters. */
  public static int of(Settings settings, Host host, List<String> words, boolean ownsProcess) {
    if (ownsProcess && mayValidate(words)) {
      WarmUp.start();
    }
    Reporter reporter = new Reporter(host, words.contains(RunnerFlag.VERBOSE_ERRORS.spelling()));
    try {
      Preamble preamble = Preamble.of(ownsProcess ? NativeText.arguments(words) : words);
      String first = preamble.rest().isEmpty() ? "" : preamble.rest().get(0);

      Application application = Application.load(settings, preamble, host);
      if (first.equals(ShellProtocol.FLAG)) {
        host.out()
            .print(
                ShellProtocol.answer(
                    application.program(), preamble.rest().subList(1, preamble.rest().size())));
        host.out().flush();
        return 0;
      }
      if (first.equals(Training.FLAG)) {
        return Training.run(application);
      }
      if (!preamble.leadsWith(RunnerFlag.CHECK)) {
        for (Plugins.Fault fault : application.plugins().faults()) {
          reporter.warn(fault);
        }
      }
      return new Dispatcher(application, host, null).dispatch(preamble);
    } catch (RuntimeException | Error e) {
      return reporter.report(e);
    }
  }

  /** What --check would report, without printing it. */
  public static List<Check.Item> check(Settings settings, Host host) {
    return Check.of(Application.load(settings, Preamble.of(List.of()), host));
  }

  /** False for help and completion, which never need networknt. */
  public static boolean mayValidate(List<String> words) {
    return !words.isEmpty()
        && !words.contains(ShellProtocol.FLAG)
        && !words.contains("--help")
        && !words.contains("-h");
  }
}
