package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.schema.UnreadableException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Counts the flags that ask for stdin, under any of its names. The first reader would leave nothing
 * for a second.
 */
public final class StdinUses {
  private static final List<String> NAMES =
      List.of("-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0");

  private StdinUses() {}

  public static boolean any(Arguments arguments) {
    return count(arguments) > 0;
  }

  public static boolean isStdin(String path) {
    return NAMES.contains(path);
  }

  static void refuseSeveral(Program program, Arguments arguments) {
    Optional<Path> schema = program.sources().schemaFile();
    if (count(arguments) + (schema.isPresent() && isStdin(schema.get().toString()) ? 1 : 0) > 1) {
      throw new UnreadableException("stdin can be read only once, but several flags ask for it");
    }
  }

  private static int count(Arguments arguments) {
    int times = 0;
    for (Arguments.RunnerSetting setting : arguments.runner()) {
      RunnerFlag flag = setting.flag();
      boolean namesIt =
          flag.takesPath()
              ? isStdin(setting.value())
              : flag.role() == RunnerFlag.Role.INPUT && setting.value().equals("-");
      times += flag.takesStdin() || namesIt ? 1 : 0;
    }
    for (List<Arguments.Setting> settings : List.of(arguments.settings(), arguments.options())) {
      for (Arguments.Setting setting : settings) {
        times += setting.isFile() && isStdin(setting.word()) ? 1 : 0;
      }
    }
    return times;
  }
}
