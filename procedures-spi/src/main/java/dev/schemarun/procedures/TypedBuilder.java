package dev.schemarun.procedures;

import dev.schemarun.procedures.internal.binding.Futures;
import dev.schemarun.schema.Schema;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A {@link Procedure.Builder} that has been given a {@link TypedSchema}. Not safe for several
 * threads.
 *
 * @param <I> the handler's input
 * @param <O> its result, or one item of it
 */
public final class TypedBuilder<I, O extends @Nullable Object> {
  private final Procedure.Builder builder;
  private final Conversion<I> input;
  private final @Nullable Conversion<O> output;

  TypedBuilder(Procedure.Builder builder, Conversion<I> input, @Nullable Conversion<O> output) {
    this.builder = builder;
    this.input = input;
    this.output = output;
  }

  /**
   * Sets the input schema, and the type that the handler gets. If a {@link Base} has added
   * properties, the command takes those too, but they are left out of the handler's value.
   */
  public <T> TypedBuilder<T, O> input(TypedSchema<T> type) {
    return new TypedBuilder<>(builder, builder.addInput(type), output);
  }

  /**
   * Sets the output schema, and the type that the handler must return. For a stream, they describe
   * one item.
   */
  public <T> TypedBuilder<I, T> output(TypedSchema<T> type) {
    builder.output(type.schema());
    return new TypedBuilder<>(builder, input, type);
  }

  /** An output schema without a Java type. */
  public TypedBuilder<I, @Nullable Object> output(Schema schema) {
    builder.output(schema);
    return new TypedBuilder<>(builder, input, null);
  }

  /** An output schema without a Java type, as JSON text. */
  public TypedBuilder<I, @Nullable Object> output(String schema) {
    return output(Schema.of(schema));
  }

  /** See {@link Procedure.Builder#description(String)}. */
  public TypedBuilder<I, O> description(String description) {
    builder.description(description);
    return this;
  }

  /** See {@link Procedure.Builder#usage}. */
  public TypedBuilder<I, O> usage(String... lines) {
    builder.usage(lines);
    return this;
  }

  /** See {@link Procedure.Builder#examples}. */
  public TypedBuilder<I, O> examples(String... lines) {
    builder.examples(lines);
    return this;
  }

  /** See {@link Procedure.Builder#version}. */
  public TypedBuilder<I, O> version(String version) {
    builder.version(version);
    return this;
  }

  /** See {@link Procedure.Builder#aliases}. */
  public TypedBuilder<I, O> aliases(String... aliases) {
    builder.aliases(aliases);
    return this;
  }

  /** See {@link Procedure.Builder#hidden}. */
  public TypedBuilder<I, O> hidden() {
    builder.hidden();
    return this;
  }

  /** See {@link Procedure.Builder#deprecated}. */
  public TypedBuilder<I, O> deprecated() {
    builder.deprecated();
    return this;
  }

  /** See {@link Procedure.Builder#protect}. */
  public TypedBuilder<I, O> protect() {
    builder.protect();
    return this;
  }

  /** See {@link Procedure.Builder#commandLineOnly}. */
  public TypedBuilder<I, O> commandLineOnly() {
    builder.commandLineOnly();
    return this;
  }

  /** See {@link Procedure.Builder#route}. */
  public TypedBuilder<I, O> route(Route route) {
    builder.route(route);
    return this;
  }

  /** See {@link Procedure.Builder#use}. */
  public TypedBuilder<I, O> use(Middleware middleware) {
    builder.use(middleware);
    return this;
  }

  /** See {@link Procedure.Builder#destructive()}. */
  public TypedBuilder<I, O> destructive() {
    builder.destructive();
    return this;
  }

  /** See {@link Procedure.Builder#destructive(Function)}. */
  public TypedBuilder<I, O> destructive(Function<I, String> question) {
    builder.destructive(json -> question.apply(input.fromJson(json)));
    return this;
  }

  /**
   * See {@link Procedure.Builder#render}. Call it after {@link #output(TypedSchema)}, or the
   * renderer gets a {@link JsonNode}.
   */
  @SuppressWarnings("unchecked") // Without a type for the output, O is Object.
  public TypedBuilder<I, O> render(BiConsumer<O, Printer> renderer) {
    builder.render(
        (json, out) -> renderer.accept(output == null ? (O) json : output.fromJson(json), out));
    return this;
  }

  /** See {@link Procedure.Builder#itemByItem}. */
  public TypedBuilder<I, O> itemByItem() {
    builder.itemByItem();
    return this;
  }

  /** See {@link Procedure.Builder#tracked}. */
  public TypedBuilder<I, O> tracked(String id, String after) {
    builder.tracked(id, after);
    return this;
  }

  /** See {@link Procedure.Builder#complete}. */
  public TypedBuilder<I, O> complete(String property, TypedHandler<String, List<String>> source) {
    builder.complete(property, source);
    return this;
  }

  /**
   * Ends the procedure with a handler whose result decides a command's exit status, as diff's does.
   */
  public Procedure handle(TypedHandler<I, O> handler, ToIntFunction<O> exitCode) {
    return builder.handle((json, context) -> {
      O result = handler.handle(input.fromJson(json), context);
      return Result.exit(exitCode.applyAsInt(result), written(result));
    });
  }

  /** Ends the procedure with a handler that returns its result. */
  public Procedure handle(TypedHandler<I, O> handler) {
    return builder.handle(new Converting(handler));
  }

  /** Ends the procedure with a handler that gives its items lazily. */
  public Procedure handleStream(TypedHandler<I, Stream<O>> handler) {
    return builder.handle(
        (json, context) -> handler.handle(input.fromJson(json), context).map(this::written));
  }

  /** Ends the procedure with a handler whose result is awaited. An interrupt cancels it. */
  public Procedure handleAsync(TypedHandler<I, CompletionStage<O>> handler) {
    return builder.handle((json, context) -> {
      @SuppressWarnings("unchecked")
      O result = (O) Futures.await(handler.handle(input.fromJson(json), context));
      return written(result);
    });
  }

  private @Nullable Object written(@Nullable O result) {
    return output == null || result == null || result instanceof Content
        ? result
        : output.toJson(result);
  }

  private final class Converting implements Handler<JsonNode> {
    private final TypedHandler<I, O> handler;

    Converting(TypedHandler<I, O> handler) {
      this.handler = handler;
    }

    @Override
    public @Nullable Object handle(JsonNode json, Context context) throws Exception {
      return written(handler.handle(input.fromJson(json), context));
    }
  }
}
