package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.remote.internal.options.Credentials.Scheme;
import dev.schemarun.schema.BrokenSchemaException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses, by what a document says of security, the credentials that an operation is sent with. */
final class SecuritySchemes {
  private SecuritySchemes() {}

  static List<Scheme> of(Operation operation, ApiOptions options) {
    Set<String> given = options.schemesAmong(namesFor(operation));
    if (operation.own().has("security") && operation.own().get("security").items().isEmpty()) {
      return List.of();
    }
    Collection<String> asked = chosen(operation, given);
    // Many documents declare a scheme and never ask for it, so such a one goes with every call.
    Stream<String> unasked =
        given.stream().filter(name -> !asked.contains(name) && !isEverAskedFor(name, operation));
    return Stream.concat(asked.stream(), unasked).map(name -> named(name, operation)).toList();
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
    return List.of();
  }

  /** Whether the document declares the scheme, and any operation asks for it. */
  private static boolean isEverAskedFor(String name, Operation operation) {
    DocumentNode document = operation.document();
    return declaredBy(operation).has(name)
        && document.get("paths").keys().stream()
            .flatMap(path -> operationsAt(path, document).stream())
            .flatMap(other -> other.inherited("security").items().stream())
            .anyMatch(way -> way.has(name));
  }

  private static List<Operation> operationsAt(String path, DocumentNode document) {
    try {
      return Operation.allAt(path, document);
    } catch (BrokenSchemaException e) {
      return List.of();
    }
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
