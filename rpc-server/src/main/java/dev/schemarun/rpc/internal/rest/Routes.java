package dev.schemarun.rpc.internal.rest;

import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The procedures that answer over REST, and what is wrong with their routes. */
public final class Routes {
  private final List<Endpoint> endpoints = new ArrayList<>();
  private final List<Mistake> mistakes = new ArrayList<>();

  /** A reason why the server must not start. */
  public record Mistake(String procedure, String reason) {}

  record Endpoint(
      MountedProcedure mounted, Route route, PathTemplate path, Optional<CompiledSchema> headers) {
    boolean takesBody() {
      return !route.method().equals("GET") && !route.method().equals("DELETE");
    }

    boolean takesUploads() {
      return route.contentTypes().stream().anyMatch(MediaTypes::isUpload);
    }

    boolean isStream() {
      return mounted.procedure().kind() == Procedure.Kind.STREAM;
    }

    /** Whether the route also answers HEAD. That runs the procedure, so only a query does. */
    boolean takesHead() {
      return route.method().equals("GET") && mounted.procedure().kind() == Procedure.Kind.QUERY;
    }
  }

  public Routes(Catalogue catalogue) {
    Map<String, String> owners = new HashMap<>();
    for (MountedProcedure mounted : catalogue.procedures()) {
      Route route = mounted.procedure().route().filter(Route::isEnabled).orElse(null);
      if (route == null || mounted.procedure().isCommandLineOnly()) {
        continue;
      }
      try {
        Endpoint endpoint =
            new Endpoint(
                mounted,
                route,
                PathTemplate.of(route.path()),
                route.requestHeaders().map(Schema::compile));
        String owner =
            owners.putIfAbsent(route.method() + " " + endpoint.path.outline(), mounted.name());
        if (owner != null) {
          String spelt = route.method() + " " + route.path();
          refuse(mounted, spelt + " clashes with the route of '" + owner + "'");
        }
        check(endpoint);
        endpoints.add(endpoint);
      } catch (IllegalArgumentException | BrokenSchemaException e) {
        refuse(mounted, String.valueOf(e.getMessage()));
      }
    }
  }

  public List<Mistake> mistakes() {
    return mistakes;
  }

  /** These routes, or a {@link BrokenProcedureException} that lists their mistakes. */
  public Routes checked() {
    if (!mistakes.isEmpty()) {
      throw new BrokenProcedureException(
          mistakes.stream().map(m -> m.procedure + ": " + m.reason).collect(joining("\n")));
    }
    return this;
  }

  /** The response headers that the routes document. */
  public Set<String> responseHeaderNames() {
    Set<String> names = new TreeSet<>();
    for (Endpoint endpoint : endpoints) {
      try {
        endpoint
            .route
            .responseHeaders()
            .ifPresent(schema -> names.addAll(schema.compile().shape().propertyNames()));
      } catch (BrokenSchemaException ignored) {
        // The document leaves the route out, and says why.
      }
    }
    names.removeIf(name -> !name.matches("[\\w-]+"));
    return names;
  }

  /** The routes that are served, in the order that they were declared. */
  List<Endpoint> endpoints() {
    return endpoints;
  }

  private void check(Endpoint endpoint) {
    MountedProcedure mounted = endpoint.mounted;

    Set<String> seen = new HashSet<>();
    try {
      for (String name : endpoint.path.names()) {
        if (FieldBinder.properties(mounted.signature())
            .flatMap(input -> input.member(name))
            .isEmpty()) {
          refuse(mounted, "the path parameter {" + name + "} is not a property of its input");
        } else if (!seen.add(name)) {
          refuse(mounted, "the path parameter {" + name + "} is repeated");
        }
      }
      if (endpoint.takesUploads() && FieldBinder.uploadTarget(mounted.signature()).isEmpty()) {
        refuse(
            mounted,
            "to take a binary body, its input must have exactly one string with a contentEncoding or a contentMediaType");
      }
    } catch (BrokenSchemaException ignored) {
      // A broken input schema costs only its own procedure, whose calls fail.
    }
  }

  private void refuse(MountedProcedure mounted, String reason) {
    mistakes.add(new Mistake(mounted.name(), reason));
  }
}
