package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.events.APIGatewayProxyRequestEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayProxyResponseEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.schemarun.rpc.internal.HttpService;
import dev.schemarun.rpc.internal.http.Payload;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * An API on AWS Lambda; a function's handler passes its API Gateway event here. The gateway sends
 * responses whole, so subscriptions answer 501. It routes by host name, so any is allowed.
 */
@SuppressWarnings("exports")
public final class ApiLambda {
  private final HttpService service;

  /** An adapter for the API. */
  public ApiLambda(HttpApi api) {
    this.service = api.newService();
  }

  /** Answers an HTTP API's or a function URL's event (payload format 2.0). */
  public APIGatewayV2HTTPResponse handle(APIGatewayV2HTTPEvent event) {
    String stage = "/" + event.getRequestContext().getStage();
    String mount = event.getRawPath().startsWith(stage + "/") ? stage : "";
    GatewayExchange exchange =
        new GatewayExchange(
            event.getRequestContext().getHttp().getMethod(),
            mount,
            event.getRawPath().substring(mount.length()),
            requireNonNullElse(event.getRawQueryString(), ""),
            event.getRequestContext().getHttp().getSourceIp(),
            bytes(event.getBody(), event.getIsBase64Encoded()));
    exchange.requestHeaders.putAll(requireNonNullElse(event.getHeaders(), Map.of()));
    if (event.getCookies() != null) {
      exchange.requestHeaders.put("Cookie", String.join("; ", event.getCookies()));
    }
    exchange.serve(service);
    APIGatewayV2HTTPResponse response = new APIGatewayV2HTTPResponse();
    response.setStatusCode(exchange.status);
    response.setCookies(exchange.responseHeaders.remove("Set-Cookie"));
    Map<String, String> headers = new LinkedHashMap<>();
    exchange.responseHeaders.forEach(
        (name, values) -> headers.put(name, String.join(", ", values)));
    response.setHeaders(headers);
    response.setBody(exchange.responseText());
    response.setIsBase64Encoded(exchange.isBinary());
    return response;
  }

  /** Answers a REST API's event (payload format 1.0). */
  public APIGatewayProxyResponseEvent handle(APIGatewayProxyRequestEvent event) {
    StringJoiner query = new StringJoiner("&");
    every(event.getQueryStringParameters(), event.getMultiValueQueryStringParameters())
        .forEach((key, values) -> values.forEach(value -> query.add(Payload.encode(key, value))));
    String path = withinResource(event);
    var context = event.getRequestContext();
    String outer =
        context == null || context.getPath() == null ? event.getPath() : context.getPath();
    GatewayExchange exchange =
        new GatewayExchange(
            event.getHttpMethod(),
            outer.endsWith(path) ? outer.substring(0, outer.length() - path.length()) : "",
            path,
            query.toString(),
            context == null || context.getIdentity() == null
                ? null
                : context.getIdentity().getSourceIp(),
            bytes(event.getBody(), Boolean.TRUE.equals(event.getIsBase64Encoded())));
    every(event.getHeaders(), event.getMultiValueHeaders())
        .forEach((name, values) -> exchange.requestHeaders.put(name, String.join(", ", values)));
    exchange.serve(service);
    return new APIGatewayProxyResponseEvent()
        .withStatusCode(exchange.status)
        .withMultiValueHeaders(exchange.responseHeaders)
        .withBody(exchange.responseText())
        .withIsBase64Encoded(exchange.isBinary());
  }

  /**
   * The path without any base path of a custom domain. A base path may itself be "/api", so it is
   * found by counting the segments that the gateway's resource matched.
   */
  private static String withinResource(APIGatewayProxyRequestEvent event) {
    String path = event.getPath();
    String resource = requireNonNullElse(event.getResource(), "");
    String proxy =
        event.getPathParameters() == null ? null : event.getPathParameters().get("proxy");
    if (proxy == null || !resource.endsWith("{proxy+}")) {
      return path;
    }
    int outside = path.split("/").length - resource.replace("{proxy+}", proxy).split("/").length;
    return outside > 0 ? path.replaceFirst("^(/[^/]*){" + outside + "}", "") : path;
  }

  private static Map<String, List<String>> every(
      @Nullable Map<String, String> last, @Nullable Map<String, List<String>> all) {
    Map<String, List<String>> merged = new LinkedHashMap<>(all == null ? Map.of() : all);
    if (last != null) {
      last.forEach((key, value) -> merged.putIfAbsent(key, List.of(value)));
    }
    return merged;
  }

  private static byte[] bytes(@Nullable String body, boolean isBase64) {
    return body == null
        ? new byte[0]
        : isBase64 ? Base64.getDecoder().decode(body) : body.getBytes(UTF_8);
  }
}
