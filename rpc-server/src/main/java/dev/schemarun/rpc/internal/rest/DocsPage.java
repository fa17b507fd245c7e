package dev.schemarun.rpc.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.http.RequestScope;
import java.io.IOException;
import java.io.InputStream;

/** Swagger UI from its webjar. The page's policy forbids any request to another host. */
public final class DocsPage {
  private static final String WEBJAR = "/META-INF/resources/webjars/swagger-ui/5.36.0/";

  @SuppressWarnings("InlineFormatString")
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <title>API reference</title>
      <link rel="icon" href="data:,">
      <link rel="stylesheet" href="%1$sswagger-ui.css">
      <div id="ui"></div>
      <script src="%1$sswagger-ui-bundle.js"></script>
      <script src="%1$sstart.js"></script>
      """;

  @SuppressWarnings("InlineFormatString")
  private static final String START =
      """
      const url = new URL("../openapi.json", document.currentScript.src).href;
      const spec = fetch(url).then((response) => response.json());
      // Only the browser knows the path by which a proxy has led here.
      const servers = %s ? { servers: [{ url: new URL("api", url).href }] } : {};
      spec.then((sent) => SwaggerUIBundle({ spec: { ...sent, ...servers }, dom_id: "#ui", validatorUrl: null }));
      """;

  private DocsPage() {}

  /**
   * Sends the page or one of its assets. The path is what follows "/docs". If isBesideApi is set,
   * the page finds the API relative to its own address.
   */
  public static void send(RequestScope scope, String path, boolean isBesideApi) throws IOException {
    switch (path) {
      case "", "/" -> {
        scope.header(
            "Content-Security-Policy",
            "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'");
        scope.send(
            200,
            "text/html; charset=utf-8",
            PAGE.formatted(path.isEmpty() ? "docs/" : "").getBytes(UTF_8));
      }
      case "/start.js" ->
          scope.send(200, "text/javascript", START.formatted(isBesideApi).getBytes(UTF_8));
      case "/swagger-ui-bundle.js" ->
          scope.send(200, "text/javascript; charset=utf-8", asset(path));
      case "/swagger-ui.css" -> scope.send(200, "text/css; charset=utf-8", asset(path));
      default -> throw new ProcedureException(ErrorCode.NOT_FOUND, "there is no such page");
    }
  }

  private static byte[] asset(String path) throws IOException {
    try (InputStream in = DocsPage.class.getResourceAsStream(WEBJAR + path.substring(1))) {
      return requireNonNull(in, "the swagger-ui webjar is not on the class path").readAllBytes();
    }
  }
}
