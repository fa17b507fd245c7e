package dev.schemarun.procedures.internal;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Result;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.json.Trees;
import dev.schemarun.schema.internal.model.Model;
import dev.schemarun.schema.internal.wording.Messages;
import java.util.List;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A procedure with valid input, ready to run: middleware, handler, then the output check. */
public final class Invocation {
  private final Entry entry;
  private final JsonNode input;

  Invocation(Entry entry, JsonNode input) {
    this.entry = entry;
    this.input = input;
  }

  public JsonNode input() {
    return input;
  }

  /** Throws whatever middleware or the handler throws. The caller closes the result. */
  public Result run(Context context) throws Exception {
    // Read first, so that a broken output schema stops the call before it has any effect.
    Model output = entry.output().orElse(null);
    PluginLoader loader = entry.loader;
    if (loader == null) {
      return checked(proceed(0, context), output);
    }
    ClassLoader previous = loader.enter();
    try {
      loader.registerDrivers();
      Result result = checked(proceed(0, context), output);
      return result.isStream() ? Result.ofItems(PluginStream.of(result.items(), loader)) : result;
    } finally {
      PluginLoader.leave(previous);
    }
  }

  private Result proceed(int index, Context context) throws Exception {
    List<Middleware> outer = entry.routerMiddleware;
    List<Middleware> own = entry.procedure().middleware();
    if (index == outer.size() + own.size()) {
      return resultOf(entry.procedure().handler().handle(input, context));
    }
    Middleware next = index < outer.size() ? outer.get(index) : own.get(index - outer.size());
    return resultOf(next.around(new Step(index + 1, context)));
  }

  private Result resultOf(@Nullable Object returned) {
    if (returned instanceof Result result) {
      return result;
    }
    if (returned instanceof Stream<?> stream) {
      return Result.ofItems(stream.sequential().map(Trees::of));
    }
    if (returned instanceof BaseStream<?, ?> primitives) {
      Stream<?> boxed = StreamSupport.stream(primitives.sequential().spliterator(), false);
      return resultOf(boxed.onClose(primitives::close));
    }
    Result result = Result.of(returned == null ? NODES.absent() : Trees.of(returned));
    return isStream() ? Result.ofItems(result.items()) : result;
  }

  private Result checked(Result result, @Nullable Model output) {
    if (output == null) {
      return result;
    }
    return isStream()
        ? Result.ofItems(result.items().map(item -> checked(item, output)))
        : Result.of(checked(result.value(), output));
  }

  private JsonNode checked(JsonNode value, Model output) {
    JsonNode judged = value.isMissingNode() ? NODES.nullNode() : value;
    List<Problem> problems = output.validate(judged);
    if (!problems.isEmpty()) {
      throw new IllegalStateException(
          "the result of '"
              + entry.name()
              + "' breaks its output schema: "
              + Messages.summary(problems, "result"));
    }
    return judged;
  }

  private boolean isStream() {
    return entry.procedure().kind() == Procedure.Kind.STREAM;
  }

  private final class Step implements Middleware.Call {
    private final int next;
    private final Context context;

    Step(int next, Context context) {
      this.next = next;
      this.context = context;
    }

    @Override
    public String name() {
      return entry.name();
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
      return Invocation.this.proceed(next, changed);
    }
  }
}
