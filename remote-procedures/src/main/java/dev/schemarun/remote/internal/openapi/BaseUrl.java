package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.remote.internal.options.ApiOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the address that an operation's path is added to. */
final class BaseUrl {
  private BaseUrl() {}

  /**
   * The one that the user has chosen, or else the operation's first server, without a slash at its
   * end.
   */
  static String of(Operation operation, ApiOptions options) {
    String chosen =
        options.given().path("apiUrl").asString(options.defaults().path("apiUrl").asString(""));
    if (!chosen.isEmpty()) {
      return usable(chosen, URI.create(""))
          .orElseThrow(() ->
              refusal(
                  "--api-url must be an http or https URL, without a query, a user name or a password"));
    }
    DocumentNode server =
        Stream.concat(operation.withPathItems(), Stream.of(operation.document()))
            .flatMap(holder -> holder.get("servers").items().stream())
            .filter(listed -> !operation.isSwagger())
            .findFirst()
            .orElse(operation.document());
    String url =
        operation.isSwagger()
            ? ofSwagger(operation)
            : Operation.fill(
                server.text("url"), name -> server.get("variables").get(name).text("default"));
    return usable(url.isEmpty() ? "/" : url, server.file())
        .orElseThrow(() ->
            refusal(
                "the document does not say where the API is; give its base URL, as in --api-url https://api.example.org"
                    + (url.startsWith("/") ? url : "")));
  }

  /**
   * A document without a host means the one that serves it. That host is reached as the document
   * was, unless that was over http and only https is listed.
   */
  private static String ofSwagger(Operation operation) {
    DocumentNode document = operation.document();
    URI file = document.file();
    List<String> schemes =
        (operation.own().has("schemes") ? operation.own() : document)
            .texts("schemes").stream().filter(name -> name.startsWith("http")).toList();
    String usual = Urls.isWebAddress(file) ? file.getScheme() : "https";
    String path = document.text("basePath").replaceFirst("^(?=[^/])", "/");
    if (!document.text("host").isEmpty()) {
      return (schemes.isEmpty() ? usual : schemes.get(0)) + "://" + document.text("host") + path;
    }
    return Urls.isWebAddress(file) && schemes.equals(List.of("https"))
        ? "https://" + file.getRawAuthority() + path
        : path;
  }

  private static Optional<String> usable(String url, URI file) {
    try {
      URI base = Urls.resolve(file, new URI(Urls.encode(url, "%:/?#@!$&'()*+,;=[]")));
      return Urls.isWebAddress(base) && base.getRawQuery() == null && base.getRawFragment() == null
          ? Optional.of(base.toString().replaceFirst("/+$", ""))
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  private static ProcedureException refusal(String reason) {
    return new ProcedureException(ErrorCode.BAD_REQUEST, reason);
  }
}
