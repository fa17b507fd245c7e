package dev.schemarun.schema.internal.support;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where a user's config, history and cache lie, by their environment variables. An XDG variable
 * wins on every system. Otherwise Windows has folders of its own, though a config or a history is
 * still used if it exists only under the home folder, where earlier releases looked.
 */
public record UserFiles(Function<String, @Nullable String> variables) {
  /** The user's home folder. Java's own property ignores HOME. */
  public String home() {
    return requireNonNullElse(folder("HOME"), System.getProperty("user.home"));
  }

  /** The config file of this name, such as "app/config.yaml". It need not exist. */
  public Path config(String name) {
    Path usual = Platform.path(home() + "/.config").resolve(name);
    return under("XDG_CONFIG_HOME", name)
        .or(() ->
            onWindows("APPDATA", name).filter(file -> Files.exists(file) || !Files.exists(usual)))
        .orElse(usual);
  }

  /**
   * The runner's own file of this name, such as a history, which need not exist; empty if the user
   * has no folder for it.
   */
  public Optional<Path> state(String name) {
    String own = "schemarun/" + name;
    Optional<Path> usual = under("HOME", ".local/state/" + own);
    return under("XDG_STATE_HOME", own)
        .or(() -> usual.filter(Files::exists))
        .or(() -> onWindows("LOCALAPPDATA", own))
        .or(() -> usual);
  }

  /**
   * The file of this name in the runner's cache, which need not exist; empty if the user has no
   * folder for it.
   */
  public Optional<Path> cache(String name) {
    String own = "schemarun/" + name;
    return under("XDG_CACHE_HOME", own)
        .or(() -> onWindows("LOCALAPPDATA", own))
        .or(() -> under("HOME", ".cache/" + own));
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
    if (Platform.isWindows()) {
      Files.createFile(file);
    } else {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
  }

  private Optional<Path> onWindows(String variable, String name) {
    return Platform.isWindows() ? under(variable, name) : Optional.empty();
  }

  private Optional<Path> under(String variable, String name) {
    String folder = folder(variable);
    return folder == null ? Optional.empty() : Optional.of(Platform.path(folder).resolve(name));
  }

  private @Nullable String folder(String variable) {
    String value = variables.apply(variable);
    return value == null || value.isEmpty() ? null : value;
  }
}
