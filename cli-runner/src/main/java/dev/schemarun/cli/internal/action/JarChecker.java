package dev.schemarun.cli.internal.action;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.Finding;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.OptionSets;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Contribution;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.KebabCase;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Looks for the ways in which a program's jars bear on one another. */
final class JarChecker {
  private final Program program;
  private final List<Contribution> jars;
  private final List<Finding> findings = new ArrayList<>();

  private JarChecker(Program program) {
    this.program = program;
    this.jars = program.catalogue().contributions();
  }

  static List<Finding> check(Program program) {
    JarChecker checker = new JarChecker(program);
    checker.checkInfos();
    if (checker.jars.size() > 1) {
      checker.checkOptions();
      checker.checkHiddenFlags();
    }
    checker.visit(program.catalogue().root());
    return checker.findings;
  }

  /**
   * A clause that names the jars of these commands or groups; empty if they all have the same one.
   */
  static String jarsOf(Stream<NameTree> nodes) {
    List<Contribution> all =
        nodes.flatMap(node -> node.contributions().stream()).distinct().toList();
    return all.size() < 2 ? "" : " (" + names(all.stream()) + ")";
  }

  private void checkInfos() {
    if (program.infos().stream().filter(ProgramInfo::isHost).count() > 1) {
      add(
          Finding.Level.BROKEN,
          program.name(),
          "there is more than one host: " + names(with(ProgramInfo::isHost)));
    } else if (program.infos().size() > 1 && program.info().isEmpty()) {
      note(
          program.name(),
          names(with(info -> true))
              + " each name the program, so no name is used; mark one ProgramInfo as the host");
    }
    for (Contribution jar : jars) {
      List<ProgramInfo> borrowed = program.catalogue().programsFor(jar);
      List<Contribution> lenders =
          with(info -> borrowed.contains(info) && !info.isHost() && !info.configFile().isEmpty())
              .filter(other -> !jarOf(other).equals(jarOf(jar)))
              .toList();
      if (!lenders.isEmpty()) {
        note(
            jar.origin(),
            "it has no ProgramInfo, so its commands read the config file of "
                + names(lenders.stream()));
      }
      for (ProgramInfo info : jar.programs()) {
        if (jars.size() > 1 && !info.isHost() && !info.middleware().isEmpty()) {
          note(
              jar.origin(),
              "it is not the host, and its middleware wraps the other jars' commands");
        }
        if (jars.size() > 1 && !info.isHost() && !info.disabledFlags().isEmpty()) {
          note(
              jar.origin(),
              "it turns off "
                  + Wording.series(info.disabledFlags().stream().sorted().toList(), "and")
                  + " for the other jars too");
        }
      }
    }
  }

  private void checkOptions() {
    Map<String, Map<Contribution, List<Object>>> meanings = new TreeMap<>();
    for (OptionSets.Entry entry : OptionSets.of(program).all()) {
      FlagNames flags = entry.command().flags();
      for (Parameter option : flags.signature().named()) {
        Stream.concat(Stream.of("--" + option.name()), flags.aliasesOf(option).stream())
            .forEach(flag ->
                meanings
                    .computeIfAbsent(flag, key -> new LinkedHashMap<>())
                    .put(entry.owner(), meaningOf(option)));
      }
    }
    meanings.forEach((flag, byJar) -> {
      if (Set.copyOf(byJar.values()).size() > 1) {
        note(
            program.name(),
            "the option "
                + flag
                + " differs between "
                + names(byJar.keySet().stream())
                + "; each command takes its own jar's");
      }
    });
  }

  /** Notes the flags that hide a general flag, or an option that a policy reads. */
  private void checkHiddenFlags() {
    for (OptionSets.Entry entry : OptionSets.of(program).all()) {
      FlagNames flags = entry.command().flags();
      for (RunnerFlag general : program.runnerFlags().all()) {
        if (flags.shadows(general)) {
          note(entry.owner().origin(), "its option hides the general flag " + general.spelling());
        }
      }
      if (OptionSets.hasPolicy(entry.owner())) {
        program.catalogue().procedures().stream()
            .filter(mounted -> !mounted.contribution().equals(entry.owner()))
            .forEach(mounted -> noteHiddenOptions(mounted, entry));
      }
    }
  }

  private void noteHiddenOptions(MountedProcedure mounted, OptionSets.Entry policy) {
    try {
      NameTree node = requireNonNull(program.catalogue().root().find(mounted.name()));
      FlagNames own = new Command(program, node).flags();
      for (Parameter option : policy.command().signature().named()) {
        if (own.find(option.name()).isPresent()) {
          note(
              mounted.name(),
              "its flag --"
                  + option.name()
                  + " hides an option of "
                  + policy.owner().origin()
                  + ", which then counts only before the command's name");
        }
      }
    } catch (BrokenSchemaException | BrokenProcedureException | UnreadableException _) {
      // The other checks report a command that is broken.
    }
  }

  /** The jar or folder, which ends the origin of each of its providers. */
  private static String jarOf(Contribution contribution) {
    return contribution.origin().replaceFirst("^\\S+ in ", "");
  }

  private static List<Object> meaningOf(Parameter option) {
    Shape shape = option.shape();
    return List.of(
        option.name(),
        Stream.of(JsonType.values()).filter(shape::allows).toList(),
        shape.values(),
        shape.defaultValue(),
        FlagNames.counts(option));
  }

  private void visit(NameTree group) {
    for (MountedProcedure mounted : program.catalogue().procedures()) {
      List<Contribution> bypassed =
          mounted.name().startsWith(group.name() + ".") ? group.bypassedBy(mounted) : List.of();
      if (!bypassed.isEmpty()) {
        note(
            mounted.name(),
            "it comes from "
                + mounted.contribution().origin()
                + ", and joins the group '"
                + group.name()
                + "' without the middleware that "
                + names(bypassed.stream())
                + " gives that group");
      }
    }
    Optional<NameTree> taker = takerOfPositionals(group);
    for (NameTree child : group.children()) {
      if (taker.isPresent()
          && !child.contributions().contains(taker.get().mounted().contribution())) {
        note(
            child.name(),
            "its name can no longer be an argument of '"
                + taker.get().name()
                + "'"
                + jarsOf(Stream.of(child, taker.get())));
      }
      List<NameTree> claimants = CommandNames.claimantsOf(group, KebabCase.of(child.word()));
      if (claimants.size() > 1
          && !claimants.get(0).equals(child)
          && !jarsOf(claimants.stream()).isEmpty()) {
        add(
            Finding.Level.BROKEN,
            child.name(),
            "'"
                + KebabCase.of(child.word())
                + "' also names another command"
                + jarsOf(claimants.stream()));
      }
      if (!child.children().isEmpty()) {
        visit(child);
      }
    }
  }

  /**
   * The command that would take a word at this place as its argument. The other checks report one
   * that is broken.
   */
  private Optional<NameTree> takerOfPositionals(NameTree group) {
    try {
      return (group.hasProcedure() ? Optional.of(group) : CommandNames.defaultOf(program, group))
          .filter(node -> jars.size() > 1 && !node.mounted().signature().positionals().isEmpty());
    } catch (BrokenSchemaException | BrokenProcedureException | UnreadableException e) {
      return Optional.empty();
    }
  }

  private Stream<Contribution> with(Predicate<ProgramInfo> test) {
    return jars.stream().filter(jar -> jar.programs().stream().anyMatch(test));
  }

  private static String names(Stream<Contribution> jars) {
    return Wording.series(jars.map(Contribution::origin).toList(), "and");
  }

  private void note(String subject, String reason) {
    add(Finding.Level.NOTE, subject, reason);
  }

  private void add(Finding.Level level, String subject, String reason) {
    findings.add(new Finding(subject, level, reason));
  }
}
