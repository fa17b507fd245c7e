package dev.schemarun.procedures.host;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Every procedure that a program has, by name. No schema is read until it is needed. Immutable. */
public final class Catalogue {
  private final NameTree root = new NameTree("");
  private final List<MountedProcedure> entries = new ArrayList<>();

  private final List<Contribution> contributions = new ArrayList<>();
  private final List<ProgramInfo> programs = new ArrayList<>();
  private final List<Policy> policies = new ArrayList<>();

  private Catalogue() {}

  /** The procedures of the routers. */
  public static Catalogue of(Router... routers) {
    Catalogue catalogue = new Catalogue();
    for (Router router : routers) {
      catalogue.add(ownContribution(router));
    }
    return catalogue;
  }

  /**
   * The procedures of the routers, then the plug-ins'. A provider that fails joins {@link
   * Plugins#faults}.
   */
  public static Catalogue of(Plugins plugins, Router... routers) {
    Catalogue catalogue = of(routers);
    plugins.addTo(catalogue);
    return catalogue;
  }

  /** A copy that also has the router's procedures. No plug-in is asked for its own again. */
  public Catalogue plus(Router router) {
    Catalogue copy = new Catalogue();
    for (Contribution earlier : contributions) {
      copy.add(earlier);
    }
    copy.add(ownContribution(router));
    return copy;
  }

  /** The names, as a tree of groups. */
  public NameTree root() {
    return root;
  }

  /**
   * All the procedures, in the order that they were declared. If two share a name, both are listed.
   */
  public List<MountedProcedure> procedures() {
    return Collections.unmodifiableList(entries);
  }

  /**
   * What each provider, and each router that the program itself gave, has added, in the order of
   * loading.
   */
  public List<Contribution> contributions() {
    return Collections.unmodifiableList(contributions);
  }

  /**
   * The options of all its routers together. Two jars may mean different things by one name, so
   * prefer {@link Contribution#options}.
   */
  public Optional<Schema> options() {
    return contributions.stream()
        .flatMap(each -> each.options().stream())
        .distinct()
        .reduce(Schema::extend);
  }

  /**
   * What the program says of itself: the one info that is its {@linkplain ProgramInfo#host host},
   * or the only info that there is.
   */
  public Optional<ProgramInfo> program() {
    List<ProgramInfo> owners =
        programs.size() < 2 ? programs : programs.stream().filter(ProgramInfo::isHost).toList();
    return owners.size() == 1 ? Optional.of(owners.get(0)) : Optional.empty();
  }

  /**
   * The infos whose config files and settings apply to the contribution's procedures. They are its
   * own, or else its jar's, or else the program's, or else all that there are.
   */
  public List<ProgramInfo> programsFor(Contribution contribution) {
    if (!contribution.programs().isEmpty() || programs.isEmpty()) {
      return contribution.programs();
    }
    List<ProgramInfo> ofJar =
        contributions.stream()
            .filter(other -> other.place.equals(contribution.place))
            .flatMap(other -> other.programs().stream())
            .toList();
    return !ofJar.isEmpty()
        ? ofJar
        : program().map(List::of).orElseGet(() -> List.copyOf(programs));
  }

  /**
   * The procedure of exactly this dotted name.
   *
   * @throws ProcedureException if there is none
   * @throws BrokenProcedureException if there are several
   */
  public MountedProcedure get(String name) {
    NameTree node = root.find(name);
    if (node == null || !node.hasProcedure()) {
      List<String> names =
          entries.stream()
              .filter(e -> !e.procedure().isHidden())
              .map(MountedProcedure::name)
              .toList();
      throw new ProcedureException(
          ErrorCode.NOT_FOUND,
          "no procedure is named " + Wording.quote(name) + Nearest.hint(name, names));
    }
    return node.mounted();
  }

  void add(Contribution contribution) {
    contributions.add(contribution);
    programs.addAll(contribution.programs());
    add(contribution.router, root, new RouterScope(contribution));
  }

  private void add(Router router, NameTree parent, RouterScope outer) {
    NameTree group = router.name().isEmpty() ? parent : parent.grow(router.name());
    RouterScope scope = outer.within(router);
    group.describe(router, scope);
    if (router.program().isPresent()) {
      ProgramInfo info = router.program().get();
      // The host's policies come first, so that no other jar can get round them.
      int place = info.isHost() ? 0 : policies.size();
      for (Middleware middleware : info.middleware()) {
        policies.add(place++, new Policy(info, middleware, scope));
      }
    }
    for (Procedure procedure : router.procedures()) {
      NameTree node = group.grow(procedure.name());
      MountedProcedure mounted = new MountedProcedure(node.name(), procedure, scope, policies);
      node.add(mounted);
      entries.add(mounted);
    }
    for (Router inner : router.routers()) {
      add(inner, group, scope);
    }
  }

  private static Contribution ownContribution(Router router) {
    return new Contribution(router, "this program", "this program", null);
  }
}
