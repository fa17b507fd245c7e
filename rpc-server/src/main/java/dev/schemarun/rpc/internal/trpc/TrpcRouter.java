package dev.schemarun.rpc.internal.trpc;

import static java.util.stream.Collectors.toSet;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.rpc.internal.http.RequestScope;
import dev.schemarun.schema.internal.support.Wording;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the procedures that tRPC serves. */
record TrpcRouter(Catalogue catalogue, boolean allowsMethodOverride) {
  MountedProcedure get(String name) {
    NameTree node = served(name);
    if (node == null) {
      throw new ProcedureException(
          ErrorCode.NOT_FOUND, "no procedure is named " + Wording.quote(name));
    }
    return node.mounted();
  }

  /** The procedure, if this request's method may call it. */
  MountedProcedure reach(RequestScope scope, String name) {
    MountedProcedure mounted = get(name);
    List<String> methods =
        mounted.procedure().kind() == Procedure.Kind.MUTATION
            ? List.of("POST")
            : allowsMethodOverride ? List.of("GET", "HEAD", "POST") : List.of("GET", "HEAD");
    if (!methods.contains(scope.request().method())) {
      throw scope.wrongMethod("'" + name + "'", methods);
    }
    return mounted;
  }

  /** The kinds of the named procedures. Names that are not served are skipped. */
  Set<Procedure.Kind> kindsOf(List<String> names) {
    return proceduresOf(names).map(Procedure::kind).collect(toSet());
  }

  boolean hasProtected(List<String> names) {
    return proceduresOf(names).anyMatch(Procedure::isProtected);
  }

  private Stream<Procedure> proceduresOf(List<String> names) {
    return names.stream().map(this::served).filter(Objects::nonNull).map(NameTree::procedure);
  }

  private @Nullable NameTree served(String name) {
    NameTree node = catalogue.root().find(name);
    return node != null && node.hasProcedure() && !node.procedure().isCommandLineOnly()
        ? node
        : null;
  }
}
