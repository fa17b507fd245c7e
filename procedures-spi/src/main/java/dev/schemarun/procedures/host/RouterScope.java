package dev.schemarun.procedures.host;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.internal.binding.OptionsReader;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.OptionValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What the routers around a procedure give it: their middleware and their options. Safe for many
 * threads.
 */
final class RouterScope {
  final Contribution contribution;
  final List<Middleware> middleware;
  private final @Nullable Schema declaredOptions;
  private volatile @Nullable CompiledSchema options;

  /** The scope outside all of the contribution's routers. */
  RouterScope(Contribution contribution) {
    this(contribution, List.of(), null);
  }

  private RouterScope(
      Contribution contribution, List<Middleware> middleware, @Nullable Schema declaredOptions) {
    this.contribution = contribution;
    this.middleware = middleware;
    this.declaredOptions = declaredOptions;
  }

  /** The scope within a router that stands in this one. */
  RouterScope within(Router router) {
    List<Middleware> all = new ArrayList<>(middleware);
    all.addAll(router.middleware());
    Schema own = router.options().orElse(null);
    return new RouterScope(
        contribution,
        all,
        own == null
            ? declaredOptions
            : declaredOptions == null ? own : declaredOptions.extend(own));
  }

  Optional<CompiledSchema> options() {
    if (options == null && declaredOptions != null) {
      options = declaredOptions.compile();
    }
    return Optional.ofNullable(options);
  }

  /**
   * A copy of the context that has only these routers' options, validated and with their defaults
   * filled in. The subject says whose they are, if they are not valid.
   */
  Context withValidOptions(Context context, String subject) {
    CompiledSchema schema = options().orElse(null);
    if (schema == null) {
      return context;
    }
    Optional<OptionValues> separate = context.find(OptionValues.class);
    JsonNode values =
        separate.isEmpty() ? context.options() : separate.get().of(contribution, context.options());
    CompiledSchema.Checked checked =
        schema.check(
            values.deepCopy() instanceof ObjectNode given
                ? given.retain(schema.shape().propertyNames())
                : values);
    if (!checked.problems().isEmpty()) {
      throw new IllegalStateException(
          "the options of '"
              + subject
              + "' are not valid: "
              + Problem.summary(checked.problems(), "options"));
    }
    return context.withOptions(checked.value());
  }

  /** As {@link #withValidOptions}, and with the options as their Java types too. */
  @SuppressWarnings("unchecked") // Only a router makes such a reader, and makes it for Context.
  Context withTypedOptions(Context given, String subject) {
    Context context = withValidOptions(given, subject);
    for (Middleware each : middleware) {
      if (each instanceof OptionsReader<?> reader) {
        context = ((OptionsReader<Context>) reader).withTypedOptions(context);
      }
    }
    return context;
  }
}
