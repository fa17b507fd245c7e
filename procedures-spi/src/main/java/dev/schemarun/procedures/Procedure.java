package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.internal.binding.JavaReader;
import dev.schemarun.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A name, a schema for its input, and a handler. Start with {@link #query}, {@link #mutation} or
 * {@link #stream}, and end with {@link Builder#handle}. Immutable.
 *
 * <pre>{@code
 * Procedure hello =
 *     Procedure.query("hello")
 *         .description("Greet someone")
 *         .input(Greeting.TYPE)
 *         .handle((input, context) -> "Hello, " + input.name() + "!");
 * }</pre>
 *
 * <p>Authors need only the builder. The accessors of this class are for hosts.
 */
public final class Procedure {
  /** What a procedure does, which tells tRPC how to call it. */
  public enum Kind {
    /** Reads, and changes nothing. */
    QUERY,
    /** May change something. */
    MUTATION,
    /** Gives items one by one. Its output schema describes one item. */
    STREAM
  }

  /**
   * How a stream is resumed.
   *
   * @param id the item's property that is its id
   * @param after the input's property that takes the id of the last item that was seen
   */
  public record Tracking(String id, String after) {}

  private final String name;
  private final Kind kind;
  private final Supplier<String> description;
  private final List<String> usage;
  private final List<String> examples;
  private final @Nullable String version;
  private final List<String> aliases;
  private final boolean isHidden;
  private final boolean isDeprecated;
  private final boolean isProtected;
  private final boolean isCommandLineOnly;
  private final boolean isDestructive;
  private final boolean hasUnknownEffects;
  private final boolean givesItems;
  private final @Nullable Tracking tracking;
  private final @Nullable Function<JsonNode, String> question;
  private final @Nullable BiConsumer<JsonNode, Printer> renderer;
  private final @Nullable Handler<JsonNode> dryRun;
  private final @Nullable Predicate<Context> skipsValidation;
  private final @Nullable Function<Context, Set<String>> waived;
  private final Map<String, TypedHandler<String, List<String>>> completions;
  private final @Nullable Schema input;
  private final @Nullable Schema output;
  private final @Nullable Route route;
  private final List<Middleware> middleware;
  private final Handler<JsonNode> handler;
  private final @Nullable Class<?> inputType;

  private Procedure(Builder builder, Handler<JsonNode> handler, @Nullable Class<?> inputType) {
    this.inputType = inputType;
    this.name = builder.name;
    this.kind = builder.kind;
    this.description = builder.description;
    this.usage = builder.usage;
    this.examples = builder.examples;
    this.version = builder.version;
    this.aliases = builder.aliases;
    this.isHidden = builder.isHidden;
    this.isDeprecated = builder.isDeprecated;
    this.isProtected = builder.isProtected;
    this.isCommandLineOnly = builder.isCommandLineOnly;
    this.isDestructive = builder.isDestructive;
    this.hasUnknownEffects = builder.hasUnknownEffects;
    this.givesItems = builder.givesItems || kind == Kind.STREAM;
    this.tracking = builder.tracking;
    this.question = builder.question;
    this.renderer = builder.renderer;
    this.dryRun = builder.dryRun;
    this.skipsValidation = builder.skipsValidation;
    this.waived = builder.waived;
    this.completions = Map.copyOf(builder.completions);
    this.input = builder.input;
    this.output = builder.output;
    this.route = builder.route;
    this.middleware = List.copyOf(builder.middleware);
    this.handler = requireNonNull(handler, "handler");
  }

  /** Starts a procedure that only reads. Dots in the name put it in a group. */
  public static Builder query(String name) {
    return new Builder(name, Kind.QUERY);
  }

  /** Starts a procedure that may change something. */
  public static Builder mutation(String name) {
    return new Builder(name, Kind.MUTATION);
  }

  /** Starts a procedure that gives items one by one. */
  public static Builder stream(String name) {
    return new Builder(name, Kind.STREAM);
  }

  /** The name within its router. */
  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** What the procedure does; empty if it has no description. */
  public String description() {
    return description.get().strip();
  }

  public List<String> usage() {
    return usage;
  }

  public List<String> examples() {
    return examples;
  }

  public Optional<String> version() {
    return Optional.ofNullable(version);
  }

  public List<String> aliases() {
    return aliases;
  }

  public boolean isHidden() {
    return isHidden;
  }

  public boolean isDeprecated() {
    return isDeprecated;
  }

  public boolean isProtected() {
    return isProtected;
  }

  public boolean isCommandLineOnly() {
    return isCommandLineOnly;
  }

  public boolean isDestructive() {
    return isDestructive;
  }

  /** Whether it was declared with {@link Builder#unknownEffects}. */
  public boolean hasUnknownEffects() {
    return hasUnknownEffects;
  }

  /**
   * Whether its output schema describes one item: it is a stream, or {@linkplain Builder#itemByItem
   * asks for that}.
   */
  public boolean givesItems() {
    return givesItems;
  }

  public Optional<Tracking> tracking() {
    return Optional.ofNullable(tracking);
  }

  /** The function that was given to {@link Builder#destructive(Function)}, if any. */
  public Optional<Function<JsonNode, String>> question() {
    return Optional.ofNullable(question);
  }

  /** The function that was given to {@link Builder#render}, if any. */
  public Optional<BiConsumer<JsonNode, Printer>> renderer() {
    return Optional.ofNullable(renderer);
  }

  /** The function that was given to {@link Builder#dryRun}, if any. */
  public Optional<Handler<JsonNode>> dryRun() {
    return Optional.ofNullable(dryRun);
  }

  /**
   * Whether a call with this context may have invalid input; see {@link Builder#validateUnless}.
   */
  public boolean skipsValidation(Context context) {
    return skipsValidation != null && skipsValidation.test(context);
  }

  /**
   * The required properties that a call with this context may leave out; see {@link
   * Builder#waiveRequired}.
   */
  public Set<String> waivedProperties(Context context) {
    return waived == null ? Set.of() : waived.apply(context);
  }

  /** The functions that were given to {@link Builder#complete}, by property. */
  public Map<String, TypedHandler<String, List<String>>> completions() {
    return completions;
  }

  /** The input schema, with its bases' merged in; empty if the procedure takes no input. */
  public Optional<Schema> input() {
    return Optional.ofNullable(input);
  }

  public Optional<Schema> output() {
    return Optional.ofNullable(output);
  }

  public Optional<Route> route() {
    return Optional.ofNullable(route);
  }

  /** Its own and its bases' middleware, outermost first. */
  public List<Middleware> middleware() {
    return middleware;
  }

  /** The bare handler. To run it with validation and middleware, use a caller. */
  public Handler<JsonNode> handler() {
    return handler;
  }

  /** The hand-written type that the handler takes, which is compared with the input schema. */
  public Optional<Class<?>> inputType() {
    return Optional.ofNullable(inputType);
  }

  static String checkName(String name) {
    if (name.isEmpty()
        || name.startsWith("-")
        || name.startsWith(".")
        || name.endsWith(".")
        || name.contains("..")) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot be a name: it starts with '-' or has an empty part");
    }
    return name;
  }

  /** A description that is known already. */
  private record Text(String get) implements Supplier<String> {}

  /** Collects a procedure's optional parts. Not safe for several threads. */
  public static final class Builder {
    private final String name;
    private final Kind kind;
    private final List<Middleware> middleware = new ArrayList<>();
    private Supplier<String> description = new Text("");
    private List<String> usage = List.of();
    private List<String> examples = List.of();
    private @Nullable String version;
    private List<String> aliases = List.of();
    private boolean isHidden;
    private boolean isDeprecated;
    private boolean isProtected;
    private boolean isCommandLineOnly;
    private boolean isDestructive;
    private boolean hasUnknownEffects;
    private boolean givesItems;
    private @Nullable Tracking tracking;
    private @Nullable Function<JsonNode, String> question;
    private @Nullable BiConsumer<JsonNode, Printer> renderer;
    private @Nullable Handler<JsonNode> dryRun;
    private @Nullable Predicate<Context> skipsValidation;
    private @Nullable Function<Context, Set<String>> waived;
    private final Map<String, TypedHandler<String, List<String>>> completions = new HashMap<>();
    private @Nullable Schema input;
    private @Nullable Schema output;
    private @Nullable Route route;

    private Builder(String name, Kind kind) {
      this.name = checkName(name);
      this.kind = kind;
    }

    /** What it does. Lists of commands show the first line. */
    public Builder description(String description) {
      return description(new Text(description.strip()));
    }

    /**
     * Puts off making the description until it is shown. Use it when there are thousands of long
     * ones. The supplier may be asked many times.
     */
    public Builder description(Supplier<String> description) {
      this.description = requireNonNull(description, "description");
      return this;
    }

    /** Usage lines in place of the derived one, each as the words after the command's name. */
    public Builder usage(String... lines) {
      this.usage = List.of(lines);
      return this;
    }

    /** Example calls for help, each as the words after the command's name. */
    public Builder examples(String... lines) {
      this.examples = List.of(lines);
      return this;
    }

    /** What {@code --version} prints after this command, in place of the program's version. */
    public Builder version(String version) {
      this.version = requireNonNull(version, "version");
      return this;
    }

    /**
     * Other names for the command on the command line. In a group, they replace only the last part
     * of the name.
     */
    public Builder aliases(String... aliases) {
      for (String alias : aliases) {
        if (checkName(alias).contains(".")) {
          throw new IllegalArgumentException("the alias '" + alias + "' cannot hold a dot");
        }
      }
      this.aliases = List.of(aliases);
      return this;
    }

    /** Leaves it out of help, completion and generated documents. It can still be called. */
    public Builder hidden() {
      this.isHidden = true;
      return this;
    }

    /** Marks it as deprecated in help and documents, and warns when it runs as a command. */
    public Builder deprecated() {
      this.isDeprecated = true;
      return this;
    }

    /** Over HTTP, refuses callers whom the server's authenticator does not accept. */
    public Builder protect() {
      this.isProtected = true;
      return this;
    }

    /** Keeps it off every server: it is not served over tRPC, REST or MCP. */
    public Builder commandLineOnly() {
      this.isCommandLineOnly = true;
      return this;
    }

    /**
     * Marks it as hard to undo. On a terminal the user is asked first, and a script must give
     * {@code --yes}. A server runs it without asking, and marks it as destructive in its documents.
     */
    public Builder destructive() {
      this.isDestructive = true;
      return this;
    }

    /**
     * Marks it as {@linkplain #destructive() destructive}, and words the question from the valid
     * input, as in "Delete a.txt?".
     */
    public Builder destructive(Function<JsonNode, String> question) {
      this.question = requireNonNull(question, "question");
      return destructive();
    }

    /**
     * Gives the command its own text for people, which is printed unless the user asks for a format
     * or for a part of the result. A stream is rendered item by item. A batch and the servers
     * always get the data.
     */
    public Builder render(BiConsumer<JsonNode, Printer> renderer) {
      this.renderer = requireNonNull(renderer, "renderer");
      return this;
    }

    /**
     * For a mutation that passes a call on: nobody has said whether it is destructive. It is run
     * without asking, but MCP hosts are not told that it is harmless.
     */
    public Builder unknownEffects() {
      this.hasUnknownEffects = true;
      return this;
    }

    /**
     * For a query or mutation that returns a stream: tRPC's httpBatchStreamLink gets each item as
     * it comes. The output schema then describes one item. Other clients get one array.
     */
    public Builder itemByItem() {
      this.givesItems = true;
      return this;
    }

    /**
     * Gives a stream's events ids, so that a client who reconnects neither loses nor repeats one. A
     * tRPC client then gets each item as {@code {id, data}}.
     *
     * @param id the item's property that is its id, a string or a number
     * @param after the input's property that takes the last id; the handler must start after it
     */
    public Builder tracked(String id, String after) {
      if (kind != Kind.STREAM) {
        throw new IllegalStateException("'" + name + "' cannot be tracked: it is not a stream");
      }
      this.tracking = new Tracking(requireNonNull(id, "id"), requireNonNull(after, "after"));
      return this;
    }

    /**
     * Lets Tab completion and prompts suggest values for a property from live data. The source gets
     * the text that has been typed so far, and has two seconds to answer. No middleware runs for
     * it.
     *
     * @param property a dotted path of declared names, or a positional's name
     */
    public Builder complete(String property, TypedHandler<String, List<String>> source) {
      completions.put(requireNonNull(property, "property"), requireNonNull(source, "source"));
      return this;
    }

    /**
     * Sets what {@code --dry-run} prints in place of the input, such as the request that the
     * handler would send. It gets the valid input with its secrets masked, and must change nothing.
     * No middleware runs for it.
     */
    public Builder dryRun(Handler<JsonNode> description) {
      this.dryRun = requireNonNull(description, "description");
      return this;
    }

    /**
     * Lets invalid input reach the handler when the call's context passes the test, as when an
     * option asks for that. It is for a handler that takes a tree and passes it on to a service,
     * whose own rules may differ from the schema.
     */
    public Builder validateUnless(Predicate<Context> test) {
      this.skipsValidation = requireNonNull(test, "test");
      return this;
    }

    /**
     * Lets a call leave out those of the input's required properties that the function names for
     * its context. It is for a handler that takes a tree, and gets such a value in another way,
     * such as from an option.
     */
    public Builder waiveRequired(Function<Context, Set<String>> properties) {
      this.waived = requireNonNull(properties, "properties");
      return this;
    }

    /** Serves it over REST as well as tRPC. */
    public Builder route(Route route) {
      this.route = requireNonNull(route, "route");
      return this;
    }

    /** The input schema, as JSON text. */
    public Builder input(String schema) {
      return input(Schema.of(schema));
    }

    /**
     * Sets the input schema. If one is set already, as by a {@link Base}, the input gets the
     * properties of {@linkplain Schema#extend both}.
     */
    public Builder input(Schema schema) {
      this.input = input == null ? requireNonNull(schema, "schema") : input.extend(schema);
      return this;
    }

    /**
     * Sets the input schema, and the type that the handler gets. If a {@link Base} has added
     * properties, the command takes those too, but they are left out of the handler's value.
     */
    public <T> TypedBuilder<T, @Nullable Object> input(TypedSchema<T> type) {
      return new TypedBuilder<>(this, addInput(type), null);
    }

    /**
     * Sets the output schema, and the type that the handler must return. For a stream, they
     * describe one item.
     */
    public <T> TypedBuilder<JsonNode, T> output(TypedSchema<T> type) {
      return new TypedBuilder<>(output(type.schema()), Conversion.of(JsonNode.class), type);
    }

    /** The output schema, as JSON text. */
    public Builder output(String schema) {
      return output(Schema.of(schema));
    }

    /** The output schema. A result that breaks it fails the call. */
    public Builder output(Schema schema) {
      this.output = requireNonNull(schema, "schema");
      return this;
    }

    /** Adds middleware, which runs after any that was added before. */
    public Builder use(Middleware middleware) {
      this.middleware.add(requireNonNull(middleware, "middleware"));
      return this;
    }

    /** Ends the procedure with a handler that takes the input as a tree. */
    public Procedure handle(Handler<JsonNode> handler) {
      return new Procedure(this, handler, null);
    }

    /**
     * Ends the procedure with a handler that takes the input bound to a type, usually a record. The
     * type has no say in flags or validation. A value that does not fit it is an input error, and a
     * component that misspells a property breaks the procedure.
     */
    public <T> Procedure handle(Class<T> type, Handler<T> handler) {
      JavaReader.Root<T> reader = new JavaReader.Root<>(type, input);
      return new Procedure(
          this, (json, context) -> handler.handle(reader.read(json), context), type);
    }

    <T> Conversion<T> addInput(TypedSchema<T> type) {
      Schema inherited = input;
      input(type.schema());
      return inherited == null ? type : SharedInput.ofHandler(type, inherited);
    }
  }
}
