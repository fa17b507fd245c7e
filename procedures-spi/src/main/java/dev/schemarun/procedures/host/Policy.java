package dev.schemarun.procedures.host;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Result;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Middleware from {@link ProgramInfo#use}, which wraps other jars' procedures too. It runs with its
 * own jar's options and class loader, and the procedure gets its own back.
 *
 * @param scope that of the router which has the info
 */
record Policy(ProgramInfo info, Middleware middleware, RouterScope scope) {
  /** The middleware for one call, whose host has given it this context. */
  Middleware around(Procedure procedure, Context given) {
    return call -> {
      ClassLoader ofProcedure = Thread.currentThread().getContextClassLoader();
      PluginLoader loader = scope.contribution.loader;
      if (loader != null) {
        loader.enter();
        loader.registerDrivers(given);
      }
      try {
        Context own =
            scope.withTypedOptions(call.context().withOptions(given.options()), info.name());
        return middleware.around(
            new OwnCall(call, own.with(Procedure.class, procedure), ofProcedure));
      } finally {
        PluginLoader.leave(ofProcedure);
      }
    };
  }

  private record OwnCall(Middleware.Call call, Context context, @Nullable ClassLoader ofProcedure)
      implements Middleware.Call {
    @Override
    public String name() {
      return call.name();
    }

    @Override
    public JsonNode input() {
      return call.input();
    }

    @Override
    public Result proceed(Context changed) throws Exception {
      ClassLoader own = Thread.currentThread().getContextClassLoader();
      Thread.currentThread().setContextClassLoader(ofProcedure);
      try {
        return call.proceed(changed.withOptions(call.context().options()));
      } finally {
        PluginLoader.leave(own);
      }
    }
  }
}
