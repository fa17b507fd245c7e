package dev.schemarun.rpc.internal.rest;

import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.internal.Catalogue;
import dev.schemarun.procedures.internal.Entry;
import dev.schemarun.schema.internal.document.BrokenSchemaException;
import dev.schemarun.schema.internal.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The procedures that answer over REST, and what is wrong with their routes. */
public final class Routes {
  private final List<Endpoint> endpoints = new ArrayList<>();
  private final List<Mistake> mistakes = new ArrayList<>();

  /** A reason why the server must not start. */
  public record Mistake(String procedure, String reason) {}

  record Endpoint(Entry entry, Route route, PathTemplate path, Optional<Model> headers) {
    boolean takesBody() {
      return !route.method().equals("GET") && !route.method().equals("DELETE");
    }
  }

  public Routes(Catalogue catalogue) {
    Map<String, String> owners = new HashMap<>();
    for (Entry entry : catalogue.entries()) {
      Route route = entry.procedure().route().filter(Route::isEnabled).orElse(null);
      if (route == null || entry.procedure().isCommandLineOnly()) {
        continue;
      }
      try {
        Endpoint endpoint =
            new Endpoint(
                entry, route, PathTemplate.of(route.path()), route.requestHeaders().map(Model::of));
        String owner =
            owners.putIfAbsent(route.method() + " " + endpoint.path.outline(), entry.name());
        if (owner != null) {
          mistakes.add(
              new Mistake(
                  entry.name(),
                  route.method()
                      + " "
                      + route.path()
                      + " clashes with the route of '"
                      + owner
                      + "'"));
        }
        check(endpoint);
        endpoints.add(endpoint);
      } catch (IllegalArgumentException | BrokenSchemaException e) {
        mistakes.add(new Mistake(entry.name(), String.valueOf(e.getMessage())));
      }
    }
  }

  public List<Mistake> mistakes() {
    return mistakes;
  }

  /** These routes, or an {@link IllegalStateException} that lists their mistakes. */
  public Routes checked() {
    if (!mistakes.isEmpty()) {
      throw new IllegalStateException(
          mistakes.stream().map(m -> m.procedure + ": " + m.reason).collect(joining("\n")));
    }
    return this;
  }

  /** In the order that they were declared. */
  List<Endpoint> endpoints() {
    return endpoints;
  }

  private void check(Endpoint endpoint) {
    Entry entry = endpoint.entry;
    if (entry.procedure().kind() == Procedure.Kind.STREAM) {
      mistakes.add(
          new Mistake(entry.name(), "a stream cannot have a route; it is served over tRPC"));
    }
    Set<String> seen = new HashSet<>();
    try {
      for (String name : endpoint.path.names()) {
        if (Fields.properties(entry.input()).flatMap(members -> members.of(name)).isEmpty()) {
          mistakes.add(
              new Mistake(
                  entry.name(),
                  "the path parameter {" + name + "} is not a property of its input"));
        } else if (!seen.add(name)) {
          mistakes.add(new Mistake(entry.name(), "the path parameter {" + name + "} is repeated"));
        }
      }
    } catch (BrokenSchemaException ignored) {
      // A broken input schema costs only its own procedure, whose calls fail.
    }
  }
}
