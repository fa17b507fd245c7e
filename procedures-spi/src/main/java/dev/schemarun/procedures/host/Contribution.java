package dev.schemarun.procedures.host;

import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The router that one provider, or one call of a program's own code, has added to a {@link
 * Catalogue}. Its options and its config file are its own, whatever else is loaded beside it.
 * Instances are compared by identity.
 */
public final class Contribution {
  final Router router;
  final @Nullable PluginLoader loader;
  final String place;
  private final String origin;
  private final List<Schema> options = new ArrayList<>();
  private final List<ProgramInfo> programs = new ArrayList<>();

  /** The place is its jar or folder, which it may share with others. */
  Contribution(Router router, String origin, String place, @Nullable PluginLoader loader) {
    this.router = router;
    this.origin = origin;
    this.place = place;
    this.loader = loader;
    gather(router);
  }

  /** Names it in a message, as in "example.Tools in tools.jar". */
  public String origin() {
    return origin;
  }

  /** The options of all its routers together. */
  public Optional<Schema> options() {
    return options.isEmpty() ? Optional.empty() : options.stream().reduce(Schema::extend);
  }

  /** What its routers say of the program. */
  public List<ProgramInfo> programs() {
    return Collections.unmodifiableList(programs);
  }

  private void gather(Router from) {
    if (from.options().isPresent() && !options.contains(from.options().get())) {
      options.add(from.options().get());
    }
    if (from.program().isPresent()) {
      programs.add(from.program().get());
    }
    for (Router inner : from.routers()) {
      gather(inner);
    }
  }
}
