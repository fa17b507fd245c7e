package example.telemetry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.rpc.HttpApi;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.sdk.testing.junit5.OpenTelemetryExtension;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TelemetryTest {
  private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";

  @RegisterExtension static final OpenTelemetryExtension SDK = OpenTelemetryExtension.create();

  @Test
  void aBatchOnWorkersJoinsItsCallersTraceAndIsCounted() throws IOException, InterruptedException {
    Router router =
        Router.of(
            Procedure.query("trace")
                .handle((input, context) -> Span.current().getSpanContext().getTraceId()),
            Procedure.query("fail")
                .handle((input, context) -> {
                  throw new ProcedureException(ErrorCode.CONFLICT, "no");
                }));
    Telemetry telemetry = new Telemetry(SDK.getOpenTelemetry());
    HttpApi.Builder api = HttpApi.builder(router.use(telemetry)).hooks(telemetry);
    try (HttpApi.Server server = api.callTime(Duration.ofSeconds(30)).build().serve(0)) {
      HttpRequest request =
          HttpRequest.newBuilder(
                  URI.create("http://127.0.0.1:" + server.port() + "/trpc/trace,fail?batch=1"))
              .header("traceparent", "00-" + TRACE + "-b7ad6b7169203331-01")
              .build();
      String body =
          HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
      assertTrue(body.contains(TRACE), body);
    }
    assertEquals(
        List.of("GET UNSET " + TRACE, "fail ERROR " + TRACE, "trace UNSET " + TRACE),
        SDK.getSpans().stream()
            .map(span ->
                span.getName() + " " + span.getStatus().getStatusCode() + " " + span.getTraceId())
            .sorted()
            .toList());
    assertEquals(
        List.of(
            "{outcome=\"error\", rpc.method=\"fail\"} 1",
            "{outcome=\"ok\", rpc.method=\"trace\"} 1"),
        SDK.getMetrics().stream()
            .filter(metric -> metric.getName().equals("rpc.server.call.duration"))
            .flatMap(metric -> metric.getHistogramData().getPoints().stream())
            .map(point -> point.getAttributes() + " " + point.getCount())
            .sorted()
            .toList());
  }
}
