package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.remote.internal.options.Credentials.Scheme;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses, by what a document says of security, the credentials that an operation is sent with. */
final class SecuritySchemes {
  private SecuritySchemes() {}

  static List<Scheme> of(Operation operation, ApiOptions options) {
    return chosen(operation, options.schemesAmong(namesFor(operation))).stream()
        .map(name -> named(name, operation))
        .toList();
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
    return Scheme.BUILT_IN.stream()
        .filter(name -> given.contains(name) && !declaredBy(operation).has(name))
        .limit(1)
        .toList();
  }

  private static Scheme named(String name, Operation operation) {
    if (!declaredBy(operation).has(name)) {
      return Scheme.builtIn(name);
    }
    DocumentNode scheme = declaredBy(operation).get(name).resolved();
    String kind = scheme.text(scheme.text("type").equals("http") ? "scheme" : "type");
    return new Scheme(name, kind.toLowerCase(Locale.ROOT), scheme.text("in"), scheme.text("name"));
  }

  private static List<String> namesFor(Operation operation) {
    return Stream.concat(declaredBy(operation).keys().stream(), Scheme.BUILT_IN.stream())
        .distinct()
        .toList();
  }

  private static DocumentNode declaredBy(Operation operation) {
    return operation.isSwagger()
        ? operation.document().get("securityDefinitions")
        : operation.document().get("components").get("securitySchemes").resolved();
  }
}
