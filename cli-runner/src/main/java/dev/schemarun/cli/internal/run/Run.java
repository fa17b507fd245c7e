package dev.schemarun.cli.internal.run;

import dev.schemarun.cli.internal.complete.ShellProtocol;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.NativeText;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.procedures.internal.Plugins;
import java.util.List;

/** One run of a program, from its words to its exit status. */
public final class Run {
  private Run() {}

  /** Words are native if the JVM decoded them, and may have lost characters in doing so. */
  public static int of(Settings settings, Host host, List<String> words, boolean areNative) {
    Reporter reporter = new Reporter(host, words.contains(RunnerFlag.VERBOSE_ERRORS.spelling()));
    try {
      Preamble preamble = Preamble.of(areNative ? NativeText.arguments(words) : words);
      Application application = Application.load(settings, preamble, host);
      String first = preamble.rest().isEmpty() ? "" : preamble.rest().get(0);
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
}
