package dev.schemarun.remote.internal.openapi;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.remote.internal.options.ApiOptions.Source;
import dev.schemarun.remote.internal.options.SecretReader;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the secrets that the user has given, and adds to a request those that its operation asks
 * for. Safe for many threads.
 */
final class Credentials {
  /** Many documents declare no security, so these two schemes can be used with any. */
  private static final List<String> BUILT_IN = List.of("bearer", "basic");

  private final SecretReader secrets;

  Credentials(Function<String, @Nullable String> variables) {
    this.secrets = new SecretReader(variables);
  }

  /**
   * Adds the operation's credentials, and then the headers from --api-header, which win. For a dry
   * run each secret is "***", and none is read.
   */
  void addTo(RequestWriter request, Operation operation, ApiOptions options, boolean isDryRun) {
    Map<String, Source> sources = options.sources(namesFor(operation));
    for (String name : chosen(operation, sources.keySet())) {
      DocumentNode scheme = declaredBy(operation).get(name).resolved();
      String secret =
          isDryRun
              ? "***"
              : secrets.read(name, requireNonNull(sources.get(name)), options.timeLimit());
      String kind =
          (!declaredBy(operation).has(name)
                  ? name
                  : scheme.text("type").equals("http")
                      ? scheme.text("scheme")
                      : scheme.text("type"))
              .toLowerCase(Locale.ROOT);
      switch (kind) {
        case "apikey" -> request.addPrivate(scheme.text("in"), scheme.text("name"), secret);
        case "basic" ->
            request.addPrivate(
                "header",
                "Authorization",
                "Basic " + (isDryRun ? secret : SecretReader.basic(name, secret)));
        case "bearer", "oauth2", "openidconnect" ->
            request.addPrivate("header", "Authorization", "Bearer " + secret);
        default ->
            throw new ProcedureException(
                ErrorCode.BAD_REQUEST,
                "the scheme '"
                    + name
                    + "' is of the kind '"
                    + kind
                    + "', which is not supported; give its header with --api-header");
      }
    }
    options
        .given()
        .path("apiHeader")
        .forEachEntry(
            (name, value) ->
                request.addPrivate("header", name, isDryRun ? "***" : value.asString()));
  }

  /**
   * Makes the next call read its secrets again, because the server has refused one, and it may have
   * been renewed.
   */
  void forget() {
    secrets.forget();
  }

  /** Says how to give a credential for the operation. */
  static String advice(Operation operation) {
    List<String> ways =
        operation.inherited("security").items().stream()
            .filter(
                way ->
                    !way.keys().isEmpty() && declaredBy(operation).keys().containsAll(way.keys()))
            .map(way -> String.join(" with ", way.keys()))
            .toList();
    return "give one with --api-auth SCHEME=SECRET, or with --api-auth-env, --api-auth-file or --api-auth-command; the scheme can be "
        + String.join(", ", ways.isEmpty() ? namesFor(operation) : ways);
  }

  /**
   * The schemes to use. An operation lists alternatives, and the first whose secrets have all been
   * given is taken. If there is none, the request goes without, because many APIs answer anonymous
   * calls although their documents do not say so.
   */
  private static Collection<String> chosen(Operation operation, Set<String> given) {
    DocumentNode security = operation.inherited("security");
    if (operation.own().has("security") && security.items().isEmpty()) {
      return List.of();
    }
    for (DocumentNode way : security.items()) {
      if (!way.keys().isEmpty() && given.containsAll(way.keys())) {
        return way.keys();
      }
    }
    for (DocumentNode way : security.items()) {
      if (way.keys().stream().anyMatch(given::contains)) {
        throw new ProcedureException(
            ErrorCode.UNAUTHORIZED,
            "this call needs the credentials "
                + String.join(" and ", way.keys())
                + " together; give each with --api-auth SCHEME=SECRET");
      }
    }
    return BUILT_IN.stream()
        .filter(name -> given.contains(name) && !declaredBy(operation).has(name))
        .limit(1)
        .toList();
  }

  private static List<String> namesFor(Operation operation) {
    return Stream.concat(declaredBy(operation).keys().stream(), BUILT_IN.stream())
        .distinct()
        .toList();
  }

  private static DocumentNode declaredBy(Operation operation) {
    return operation.isSwagger()
        ? operation.document().get("securityDefinitions")
        : operation.document().get("components").get("securitySchemes").resolved();
  }
}
