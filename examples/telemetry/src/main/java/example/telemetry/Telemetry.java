package example.telemetry;

import static io.opentelemetry.api.common.AttributeKey.stringKey;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.procedures.http.ResponseHead;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.DoubleHistogram;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A span for each request, and a span and a duration for each call. Give the same object to the
 * server as its hooks, and to the router as middleware.
 */
public final class Telemetry implements HttpHooks, Middleware {
  private final Tracer tracer;
  private final DoubleHistogram durations;
  private final TextMapPropagator propagator;

  public Telemetry(OpenTelemetry telemetry) {
    this.tracer = telemetry.getTracer("procedures");
    this.durations =
        telemetry
            .getMeter("procedures")
            .histogramBuilder("rpc.server.call.duration")
            .setUnit("s")
            .build();
    this.propagator = telemetry.getPropagators().getTextMapPropagator();
  }

  /** The span goes into the call's context, because a thread-local would not reach a worker. */
  @Override
  public Context context(Request request, Context context) {
    var caller =
        propagator.extract(io.opentelemetry.context.Context.root(), request, new Headers());
    Span span =
        tracer
            .spanBuilder(request.method())
            .setParent(caller)
            .setSpanKind(SpanKind.SERVER)
            .startSpan();
    return context.with(Span.class, span);
  }

  @Override
  public void onResponse(Request request, Context context, ResponseHead head) {
    context.get(Span.class).setAttribute("http.response.status_code", head.status());
  }

  @Override
  public void teardown(Request request, Context context) {
    context.get(Span.class).end();
  }

  /**
   * Middleware runs on the handler's thread, so a thread-local that it sets is the handler's too.
   */
  @Override
  public Result around(Call call) throws Exception {
    Span request = call.context().find(Span.class).orElseGet(Span::current);
    Span span =
        tracer
            .spanBuilder(call.name())
            .setParent(io.opentelemetry.context.Context.root().with(request))
            .startSpan();
    long start = System.nanoTime();
    String outcome = "error";
    Scope current = span.makeCurrent();
    try {
      Result result = call.proceed();
      outcome = "ok";
      return result;
    } finally {
      current.close();
      span.setStatus(outcome.equals("ok") ? StatusCode.UNSET : StatusCode.ERROR).end();
      durations.record(
          (System.nanoTime() - start) / 1e9,
          Attributes.of(stringKey("rpc.method"), call.name(), stringKey("outcome"), outcome));
    }
  }

  private static final class Headers implements TextMapGetter<Request> {
    /** The interface requires this method, but the W3C propagator never calls it. */
    @Override
    @SuppressWarnings("deprecation")
    public Iterable<String> keys(Request request) {
      return List.of();
    }

    @Override
    public @Nullable String get(@Nullable Request request, String name) {
      return request == null ? null : request.header(name).orElse(null);
    }
  }
}
