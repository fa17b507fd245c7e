package dev.schemarun.procedures.host;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Handler;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.internal.binding.Futures;
import dev.schemarun.procedures.internal.binding.JavaWriter;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.Shape;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;

/** A procedure with valid input, ready to run: middleware, handler, then the output check. */
public final class PreparedCall {
  private final MountedProcedure mounted;
  private final JsonNode input;

  PreparedCall(MountedProcedure mounted, JsonNode input) {
    this.mounted = mounted;
    this.input = input;
  }

  /** The input, with its defaults in. */
  public JsonNode input() {
    return input;
  }

  /**
   * Describes the call without making it. That is the input with its secrets masked, or what the
   * procedure's own {@code dryRun} makes of that.
   */
  public Result dryRun(Context context) throws Exception {
    JsonNode masked = mounted.input().masked(input);
    Handler<JsonNode> description = mounted.procedure().dryRun().orElse(null);
    return Result.of(
        description == null
            ? masked
            : JavaWriter.write(
                description.handle(masked, mounted.withTypedOptions(context)), null));
  }

  /** The procedure's own question before this call, if it is destructive and has one. */
  public Optional<String> question() {
    return mounted
        .procedure()
        .question()
        .map(words -> PluginLoader.under(mounted.loader, () -> words.apply(input)));
  }

  /** Throws whatever middleware or the handler throws. The caller closes the result. */
  public Result run(Context given) throws Exception {
    Context context = mounted.scope.withValidOptions(given, mounted.name());
    List<Middleware> chain = mounted.middlewareFor(given);
    // Read first, so that a broken output schema stops the call before it has any effect.
    CompiledSchema output = mounted.output().orElse(null);
    PluginLoader loader = mounted.loader;
    if (loader == null) {
      return checked(proceed(chain, context), output);
    }
    ClassLoader previous = loader.enter();
    try {
      loader.registerDrivers(context);
      Result result = checked(proceed(chain, context), output);
      Content content = result.content().orElse(null);
      return (content != null
              ? Result.ofContent(
                  Content.of(content.mediaType(), out -> writeUnder(loader, content, out)))
              : result.isStream()
                  ? Result.ofItems(PluginStream.of(result.items(), loader))
                  : result)
          .withExitCode(result.exitCode());
    } finally {
      PluginLoader.leave(previous);
    }
  }

  private static void writeUnder(PluginLoader loader, Content content, OutputStream out)
      throws IOException {
    ClassLoader previous = loader.enter();
    try {
      content.writeTo(out);
    } finally {
      PluginLoader.leave(previous);
    }
  }

  private Result proceed(List<Middleware> chain, Context context) throws Exception {
    if (chain.isEmpty()) {
      return resultOf(mounted.procedure().handler().handle(input, context));
    }
    Middleware next = chain.get(0);
    Step step = new Step(chain.subList(1, chain.size()), context);
    Result result = null;
    try {
      result = resultOf(next.around(step));
      return result.isStream()
          ? Result.ofItems(result.items().onClose(step::closeResults))
              .withExitCode(result.exitCode())
          : result;
    } finally {
      if (result == null || !result.isStream()) {
        step.closeResults();
      }
    }
  }

  private Result resultOf(@Nullable Object promised) throws Exception {
    Object returned = Futures.await(promised);
    if (returned instanceof Result result) {
      return result;
    }
    if (returned instanceof Result.Exit exit) {
      return resultOf(exit.value()).withExitCode(exit.code());
    }
    if (returned instanceof Content content) {
      return Result.ofContent(content);
    }
    Shape shape = mounted.output().isPresent() ? mounted.output().get().shape() : null;
    if (returned instanceof BaseStream<?, ?> items) {
      Shape item = shape == null || isStream() ? shape : shape.item(0);
      Stream<?> boxed =
          items instanceof Stream<?> stream
              ? stream.sequential()
              : StreamSupport.stream(items.sequential().spliterator(), false).onClose(items::close);
      return Result.ofItems(boxed.map(value -> JavaWriter.write(value, item)));
    }
    if (isStream() && (returned instanceof Collection<?> || returned instanceof Object[])) {
      return resultOf(
          returned instanceof Collection<?> items
              ? items.stream()
              : Arrays.stream((Object[]) returned));
    }
    Result result =
        Result.of(
            JavaWriter.isNothing(returned)
                ? MissingNode.getInstance()
                : JavaWriter.write(returned, shape));
    return isStream() ? Result.ofItems(result.items()) : result;
  }

  private Result checked(Result result, @Nullable CompiledSchema output) {
    if (output == null || result.content().isPresent()) {
      return result;
    }
    return (isStream()
            ? Result.ofItems(result.items().map(item -> checked(item, output)))
            : Result.of(checked(result.value(), output)))
        .withExitCode(result.exitCode());
  }

  private JsonNode checked(JsonNode value, CompiledSchema output) {
    JsonNode judged = value.isMissingNode() ? NullNode.getInstance() : value;
    List<Problem> problems = output.validate(judged);
    if (!problems.isEmpty()) {
      throw new IllegalStateException(
          "the result of '"
              + mounted.name()
              + "' breaks its output schema: "
              + Problem.summary(problems, "result"));
    }
    return judged;
  }

  private boolean isStream() {
    return mounted.procedure().givesItems();
  }

  private final class Step implements Middleware.Call {
    private final List<Result> results = new CopyOnWriteArrayList<>();
    private final List<Middleware> next;
    private final Context context;

    Step(List<Middleware> next, Context context) {
      this.next = next;
      this.context = context;
    }

    @Override
    public String name() {
      return mounted.name();
    }

    @Override
    public JsonNode input() {
      return input;
    }

    @Override
    public Context context() {
      return context;
    }

    @Override
    public Result proceed(Context changed) throws Exception {
      Result result = PreparedCall.this.proceed(next, changed);
      results.add(result);
      return result;
    }

    /**
     * Closes the results that proceed gave. Middleware that throws, or returns something else,
     * would leave their streams open.
     */
    void closeResults() {
      for (Result result : results) {
        result.close();
      }
    }
  }
}
