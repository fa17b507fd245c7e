package dev.schemarun.cli.internal.stage.command;

import dev.schemarun.cli.internal.stage.argv.RunnerFlags;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.host.Contribution;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program's options, as one set for each jar that has some. A command takes its own jar's. It
 * accepts the other jars' flags too, but they never take a name from its own. In a tool with a
 * host, they never take one from the runner's either.
 */
public final class OptionSets {
  private static final int MOST_NAMED = 5;

  private final Program program;
  private final List<Entry> entries;
  private final @Nullable Contribution running;

  /** One jar's options, as a command of their own. */
  public record Entry(Contribution owner, Command command) {}

  private OptionSets(Program program, List<Entry> entries, @Nullable Contribution running) {
    this.program = program;
    this.entries = entries;
    this.running = running;
  }

  /** Among several jars, one whose options cannot be read costs only its own commands. */
  public static OptionSets of(Program program) {
    List<Entry> entries = new ArrayList<>();
    for (Contribution owner : program.catalogue().contributions()) {
      try {
        if (owner.options().isPresent()) {
          entries.add(
              new Entry(owner, Command.reading(owner.options().get(), program.name(), program)));
        }
      } catch (BrokenSchemaException e) {
        if (program.catalogue().contributions().size() == 1) {
          throw e;
        }
      }
    }
    return new OptionSets(program, entries, null);
  }

  /** The same sets, as a command of this jar sees them. */
  public OptionSets seenBy(Contribution owner) {
    return new OptionSets(program, entries, owner);
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  public List<Entry> all() {
    return entries;
  }

  /**
   * The sets that matter to the command: its own, and those of jars whose middleware wraps it.
   * Without a command, all do.
   */
  public List<Entry> shown() {
    List<Entry> shown = new ArrayList<>();
    for (Entry entry : entries) {
      if (running == null || entry.owner.equals(running) || hasPolicy(entry.owner)) {
        shown.add(entry.owner.equals(running) ? 0 : shown.size(), entry);
      }
    }
    return shown;
  }

  /** What help calls the set. With several jars, it names the commands or groups that take it. */
  public String headingOf(Entry entry) {
    List<String> takers = new ArrayList<>();
    NameTree root = program.catalogue().root();
    boolean isForAll = true;
    if (program.catalogue().contributions().size() > 1 && !hasPolicy(entry.owner)) {
      for (NameTree child : root.children()) {
        Set<Contribution> owners = child.contributions();
        isForAll &= Set.of(entry.owner).containsAll(owners);
        if (owners.contains(entry.owner) && child.isVisible()) {
          takers.add(CommandNames.wordFor(root, child));
        }
      }
    }
    if (isForAll || takers.isEmpty()) {
      return "Options for every command";
    }
    return "Options for "
        + (takers.size() > MOST_NAMED
            ? String.join(", ", takers.subList(0, MOST_NAMED)) + " and more"
            : Wording.series(takers, "and"));
  }

  /**
   * All the spellings that are accepted. Where no command is named, the host's count as the
   * command's would. Among the other jars, one with a policy comes first, because a lost flag could
   * turn that off.
   */
  public FlagNames flags() {
    boolean hasHost = program.info().isPresent() && program.info().get().isHost();
    FlagNames own = FlagNames.none();
    List<FlagNames> ranked = new ArrayList<>();
    int policies = 0;
    for (Entry entry : entries) {
      if (running != null ? entry.owner.equals(running) : hasHost && isHost(entry.owner)) {
        own = entry.command.flags();
      } else {
        ranked.add(hasPolicy(entry.owner) ? policies++ : ranked.size(), entry.command.flags());
      }
    }
    if (ranked.isEmpty()) {
      return own;
    }
    FlagNames others = ranked.removeLast();
    while (!ranked.isEmpty()) {
      others = ranked.removeLast().before(others, null);
    }
    if (running == null && !hasHost) {
      return others;
    }
    // A released program has no host, and keeps the words that it had before the runner did.
    RunnerFlags known = program.runnerFlags();
    return own.before(
        others,
        hasHost
            ? known
            : () -> known.all().stream().filter(flag -> !Selection.mayBeTaken(flag)).toList());
  }

  private static boolean isHost(Contribution owner) {
    return owner.programs().stream().anyMatch(ProgramInfo::isHost);
  }

  /** Whether the jar has middleware that wraps every procedure of the program. */
  public static boolean hasPolicy(Contribution owner) {
    for (ProgramInfo info : owner.programs()) {
      if (!info.middleware().isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
