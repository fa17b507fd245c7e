package dev.schemarun.rpc.internal.call;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The ids of a tracked stream: taken from its items, and put back into its input to resume. */
public final class EventIds {
  /** Where tRPC's client puts the id when it reconnects of its own accord. */
  public static final String IN_INPUT = "lastEventId";

  private static final Pattern FITS_A_HEADER = Pattern.compile("[!-~]([ -~]*[!-~])?");

  private EventIds() {}

  /** The item's id, which is empty unless the stream is tracked. */
  static Optional<String> of(MountedProcedure mounted, JsonNode item) {
    Procedure.Tracking tracking = mounted.procedure().tracking().orElse(null);
    if (tracking == null) {
      return Optional.empty();
    }
    JsonNode value = item.path(tracking.id());
    String id = value.isNumber() ? Json.compact(value) : value.stringValue("");
    return Optional.of(checked(id, "an item's '" + tracking.id() + "'"));
  }

  /** The id that a handler has named as its start, which is empty unless the stream is tracked. */
  static Optional<String> ofStart(MountedProcedure mounted, @Nullable String named) {
    return named == null || mounted.procedure().tracking().isEmpty()
        ? Optional.empty()
        : Optional.of(checked(named, "the stream's start"));
  }

  /**
   * Returns the id, or throws if a client could not send it back unchanged in the Last-Event-ID
   * header.
   */
  private static String checked(String id, String source) {
    if (!FITS_A_HEADER.matcher(id).matches()) {
      throw new IllegalStateException(
          source + " cannot be an event's id, which is a number or printable ASCII");
    }
    return id;
  }

  /**
   * The input with the last id that the client saw put into it, so that the handler starts after
   * that id. If the id is empty, the input is unchanged.
   */
  public static JsonNode resumed(MountedProcedure mounted, JsonNode input, String lastSeen) {
    Procedure.Tracking tracking = mounted.procedure().tracking().orElse(null);
    if (tracking == null) {
      return input;
    }
    Parameter after =
        mounted
            .signature()
            .holder()
            .flatMap(holder -> holder.member(tracking.after()))
            .orElse(null);
    if (after == null) {
      throw new BrokenProcedureException(
          "'%s' resumes after '%s', which is not a property of its input"
              .formatted(mounted.name(), tracking.after()));
    }
    String own =
        input instanceof ObjectNode object && object.path(IN_INPUT).isString()
            ? object.remove(IN_INPUT).asString()
            : "";
    String id = lastSeen.isEmpty() ? own : lastSeen;
    if (id.isEmpty()) {
      return input;
    }
    Binding binding = new Binding(mounted.signature());
    binding.add(after, id);
    try {
      return binding.bind(input.isNull() ? MissingNode.getInstance() : input);
    } catch (UnreadableException e) {
      throw ProcedureException.invalid(List.of(e.asProblem()));
    }
  }
}
