package dev.schemarun.cli.internal.source;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Platform;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * One kind of source, which is also the flag that names one. To add a kind, extend this and list it
 * in {@link #all}.
 */
public abstract class SourceKind extends RunnerFlag {
  /**
   * The keyword that marks each property of a kind's {@link #options}. Its value is "setting" or
   * "credential".
   */
  public static final String OPTION_MARK = "x-source";

  private final Phrases phrases;

  /**
   * What is said of a kind.
   *
   * @param value what its flag takes, such as "file or URL"
   * @param example the words after the flag, for help
   * @param whenEmpty the error if it gives no procedure
   */
  public record Phrases(String value, String example, String whenEmpty) {}

  /** Gives the procedures of one source. */
  interface Loader {
    /**
     * Reads them afresh. Asking for the context resolves the options, so a loader asks only if it
     * needs them.
     */
    Router load(Supplier<Context> context);

    /** Reads them for completion, which must be quick and may be out of date. */
    default Router loadToComplete(Supplier<Context> context) {
      return load(context);
    }
  }

  SourceKind(String term, String description, Phrases phrases) {
    super(term, Role.SOURCE, description);
    this.phrases = phrases;
  }

  /** Every kind, in the order that help lists them. */
  public static List<SourceKind> all() {
    return Kinds.ALL;
  }

  /**
   * The schema of the options that its procedures take. A launcher keeps all but the secrets among
   * them.
   */
  public abstract Schema options();

  /**
   * The sources that this one stands for, each with its loader. That is the source itself, unless
   * it is a file that lists several. Nothing is loaded yet.
   */
  abstract Map<Source, Loader> open(Source source, Environment env);

  /**
   * Loads the classes that calls will need, for a launcher's archive. The runner runs one command
   * line of a program that has the given router.
   */
  public abstract void train(BiConsumer<Router, List<String>> runner, Context context);

  /**
   * Whether loading may start a program. If not, a source is loaded even for a line that needs no
   * procedure, so that a mistake in it shows at once.
   */
  public boolean startsPrograms() {
    return false;
  }

  /** Whether the option with this shape gives a credential, or says where one is. */
  public static boolean isCredential(Shape option) {
    return option.annotation(OPTION_MARK).asString("").equals("credential");
  }

  /** Whether the option with this shape gives headers by their names. */
  public static boolean isHeaders(Shape option) {
    return option.annotation("x-headers").booleanValue(false);
  }

  public final Phrases phrases() {
    return phrases;
  }

  /** The source that this flag's value names. */
  public final Source at(String value, JsonNode options) {
    if (value.isBlank()) {
      throw new IllegalArgumentException(spelling() + " needs one " + phrases.value);
    }
    boolean isFile = takesPath() && !Source.isUrl(value);
    return new Source(
        this, isFile ? Platform.path(value).toAbsolutePath().toString() : value, "", options);
  }

  /**
   * A class of its own, because a superclass must not make its subclasses while it is initialised.
   */
  private static final class Kinds {
    static final List<SourceKind> ALL =
        List.of(new OpenApiKind(), new McpServerKind(), new McpConfigKind());
  }
}
