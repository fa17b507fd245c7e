package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.remote.internal.options.Credentials.Scheme;
import dev.schemarun.schema.BrokenSchemaException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
        waysOf(operation).stream()
            .filter(way -> !way.isEmpty() && namesFor(operation).containsAll(way))
            .map(way -> String.join(" with ", way))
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
    for (List<String> way : waysOf(operation)) {
      if (!way.isEmpty() && given.containsAll(way)) {
        return way;
      }
    }
    for (List<String> way : waysOf(operation)) {
      if (way.stream().anyMatch(given::contains)) {
        throw new ProcedureException(
            ErrorCode.UNAUTHORIZED,
            "this call needs the credentials "
                + String.join(" and ", way)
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
            .flatMap(other -> waysOf(other).stream())
            .anyMatch(way -> way.contains(name));
  }

  /**
   * The operation's alternatives, each as the names of its schemes. OpenAPI 3.2 may name a scheme
   * by a reference, and the user then calls it by that reference's last step.
   */
  private static List<List<String>> waysOf(Operation operation) {
    return operation.inherited("security").items().stream()
        .map(way -> way.keys().stream().map(key -> nameOf(key, operation)).toList())
        .toList();
  }

  private static String nameOf(String key, Operation operation) {
    return declaredBy(operation).has(key) ? key : key.substring(key.lastIndexOf('/') + 1);
  }

  /** The references by which the operation names schemes, by the user's names for them. */
  private static Map<String, String> referencesIn(Operation operation) {
    Map<String, String> references = new LinkedHashMap<>();
    operation.inherited("security").items().stream()
        .flatMap(way -> way.keys().stream())
        .filter(key -> !nameOf(key, operation).equals(key))
        .forEach(key -> references.put(nameOf(key, operation), key));
    return references;
  }

  private static List<Operation> operationsAt(String path, DocumentNode document) {
    try {
      return Operation.allAt(path, document);
    } catch (BrokenSchemaException e) {
      return List.of();
    }
  }

  private static Scheme named(String name, Operation operation) {
    String reference = referencesIn(operation).get(name);
    if (reference == null && !declaredBy(operation).has(name)) {
      return Scheme.builtIn(name);
    }
    DocumentNode scheme =
        (reference == null
                ? declaredBy(operation).get(name)
                : operation.inherited("security").follow(reference))
            .resolved();
    String kind = scheme.text(scheme.text("type").equals("http") ? "scheme" : "type");
    return new Scheme(name, kind.toLowerCase(Locale.ROOT), scheme.text("in"), scheme.text("name"));
  }

  private static List<String> namesFor(Operation operation) {
    return Stream.of(
            declaredBy(operation).keys(), referencesIn(operation).keySet(), Scheme.BUILT_IN)
        .flatMap(Collection::stream)
        .distinct()
        .toList();
  }

  private static DocumentNode declaredBy(Operation operation) {
    return operation.isSwagger()
        ? operation.document().get("securityDefinitions")
        : operation.document().get("components").get("securitySchemes").resolved();
  }
}
