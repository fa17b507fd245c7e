package dev.schemarun.cli.internal.process;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/**
 * Where a user's config and history lie. An XDG variable wins on every system. Otherwise Windows
 * has folders of its own, though a file is still used if it exists only under the home folder,
 * where earlier releases looked.
 */
public final class UserFiles {
  private UserFiles() {}

  /** The config file of this name, such as "app/config.yaml". It need not exist. */
  public static Path config(String name, Environment env) {
    String chosen = env.variable("XDG_CONFIG_HOME");
    Path usual = NativeText.path(chosen.isEmpty() ? env.home() + "/.config" : chosen).resolve(name);
    return chosen.isEmpty()
        ? onWindows(env.variable("APPDATA"), name)
            .filter(file -> Files.exists(file) || !Files.exists(usual))
            .orElse(usual)
        : usual;
  }

  /**
   * The runner's own file of this name, such as a history, which need not exist; empty if the user
   * has no folder for it.
   */
  public static Optional<Path> state(String name, Environment env) {
    String relative = "schemarun/" + name;
    if (!env.variable("XDG_STATE_HOME").isEmpty()) {
      return Optional.of(Path.of(env.variable("XDG_STATE_HOME"), relative));
    }
    Optional<Path> usual =
        Optional.of(env.variable("HOME"))
            .filter(home -> !home.isEmpty())
            .map(home -> Path.of(home, ".local", "state", relative));
    return usual
        .filter(Files::exists)
        .or(() -> onWindows(env.variable("LOCALAPPDATA"), relative))
        .or(() -> usual);
  }

  /**
   * Makes the file if it does not exist, for its owner alone. On Windows the user's own folders are
   * private already.
   */
  public static void createPrivately(Path file) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    if (Files.exists(file)) {
      return;
    }
    if (Windows.isCurrent()) {
      Files.createFile(file);
    } else {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
  }

  private static Optional<Path> onWindows(String folder, String name) {
    return Windows.isCurrent() && !folder.isEmpty()
        ? Optional.of(Path.of(folder).resolve(name))
        : Optional.empty();
  }
}
