package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program's name, version and help text, and the settings of its command line. Immutable: each
 * method that takes an argument returns a changed copy.
 *
 * <pre>{@code
 * router.program(ProgramInfo.named("spend").version("1.0.0").configFile("spend/config.yaml"));
 * }</pre>
 */
public final class ProgramInfo {
  private final String name;
  private String version = "";
  private String description = "";
  private String footer = "";
  private String configFile = "";
  private @Nullable Set<String> shown;
  private Set<String> disabled = Set.of();
  private boolean isHost;
  private List<Middleware> middleware = List.of();
  private int usageExitCode = 1;

  private ProgramInfo(String name) {
    this.name = name;
  }

  /** The name that help, errors and {@code --version} use. A launcher's own name wins in help. */
  public static ProgramInfo named(String name) {
    return new ProgramInfo(Procedure.checkName(name));
  }

  public String name() {
    return name;
  }

  /** What {@code --version} prints after the name. */
  public ProgramInfo version(String text) {
    ProgramInfo copy = copy();
    copy.version = text.strip();
    return copy;
  }

  public String version() {
    return version;
  }

  /** The first paragraph of the program's help. */
  public ProgramInfo description(String text) {
    ProgramInfo copy = copy();
    copy.description = text.strip();
    return copy;
  }

  public String description() {
    return description;
  }

  /** The last paragraph of the program's help. */
  public ProgramInfo footer(String text) {
    ProgramInfo copy = copy();
    copy.footer = text.strip();
    return copy;
  }

  public String footer() {
    return footer;
  }

  /**
   * The file that is read, if it exists, when there is no {@code --config}. A relative path starts
   * from the user's configuration folder, unless it starts with {@code ./}.
   */
  public ProgramInfo configFile(String path) {
    ProgramInfo copy = copy();
    copy.configFile = requireNonNull(path, "path");
    return copy;
  }

  public String configFile() {
    return configFile;
  }

  /**
   * Shows only these general flags, such as "--version", in help and completion. The others still
   * work.
   */
  public ProgramInfo showOnlyFlags(String... flags) {
    ProgramInfo copy = copy();
    copy.shown = Set.of(flags);
    return copy;
  }

  /** Whether help leaves the general flag out. */
  public boolean hidesFlag(String flag) {
    return shown != null && !shown.contains(flag);
  }

  /**
   * Turns off general flags, such as "--serve", so that they are refused as unknown. {@code
   * --help}, {@code --procedures} and {@code --schema} cannot be turned off.
   */
  public ProgramInfo disableFlags(String... flags) {
    ProgramInfo copy = copy();
    copy.disabled = Set.of(flags);
    return copy;
  }

  public Set<String> disabledFlags() {
    return disabled;
  }

  /**
   * Marks this as the owner of a tool that several jars make up, so that its name, version and help
   * text are used although other jars have their own. Only one jar may be the host.
   */
  public ProgramInfo host() {
    ProgramInfo copy = copy();
    copy.isHost = true;
    return copy;
  }

  public boolean isHost() {
    return isHost;
  }

  /**
   * Adds middleware that runs around every procedure of the program, from any jar or source, before
   * that procedure's own. Its context has the options of the router that has this info, and the
   * {@link Procedure} that is called, as {@code context.get(Procedure.class)}.
   */
  public ProgramInfo use(Middleware more) {
    ProgramInfo copy = copy();
    copy.middleware = Router.plus(middleware, more);
    return copy;
  }

  /** The middleware that was given to {@link #use}, in the order that it runs. */
  public List<Middleware> middleware() {
    return middleware;
  }

  /**
   * The exit status for a mistake of usage, such as an unknown flag or invalid input, from 1 to
   * 255. It is 1 unless this is called.
   */
  public ProgramInfo usageExitCode(int code) {
    if (code < 1 || code > 255) {
      throw new IllegalArgumentException(
          "the exit code for a mistake must be from 1 to 255, got " + code);
    }
    ProgramInfo copy = copy();
    copy.usageExitCode = code;
    return copy;
  }

  public int usageExitCode() {
    return usageExitCode;
  }

  private ProgramInfo copy() {
    ProgramInfo copy = new ProgramInfo(name);
    copy.version = version;
    copy.description = description;
    copy.footer = footer;
    copy.configFile = configFile;
    copy.shown = shown;
    copy.disabled = disabled;
    copy.isHost = isHost;
    copy.middleware = middleware;
    copy.usageExitCode = usageExitCode;
    return copy;
  }
}
