package dev.schemarun.cli.internal.action;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.Finding;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.CommandNames;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Contribution;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.procedures.host.NameTree;
import dev.schemarun.procedures.host.Plugins;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.KebabCase;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks for authors' mistakes in everything that a program has loaded. */
public final class ProgramChecker {
  private final Program program;
  private final List<Finding> findings = new ArrayList<>();

  private ProgramChecker(Program program) {
    this.program = program;
  }

  public static List<Finding> check(Program program) {
    ProgramChecker check = new ProgramChecker(program);
    for (Plugins.Fault fault : program.sources().plugins().faults()) {
      check.broken(fault.origin(), Failures.describe(fault.cause()));
    }
    program.catalogue().contributions().forEach(check::checkOptions);
    check.findings.addAll(JarChecker.check(program));
    check.visit(program.catalogue().root());
    if (program.canServe()) {
      check.checkServing();
    }
    return check.findings;
  }

  private void checkOptions(Contribution jar) {
    String subject =
        program.catalogue().contributions().size() == 1 ? program.name() : jar.origin();
    try {
      Command options =
          jar.options()
              .map(schema -> Command.reading(schema, program.name(), program))
              .orElse(null);
      if (options != null) {
        Stream.concat(options.schema().mistakes().stream(), clashesOf(options))
            .forEach(mistake -> broken(subject, "options " + mistake));
        options.schema().notes().forEach(text -> note(subject, "options " + text));
      }
    } catch (BrokenSchemaException e) {
      broken(subject, "options: " + e.getMessage());
    }
    for (String flag :
        jar.programs().stream().flatMap(info -> info.disabledFlags().stream()).toList()) {
      if (program.settings().runnerFlags().all().stream()
          .noneMatch(known -> known.spelling().equals(flag))) {
        broken(subject, "there is no general flag " + flag + " to disable");
      }
    }
  }

  private void checkServing() {
    RpcOptions.routeMistakes(program)
        .forEach((name, reasons) -> reasons.forEach(reason -> broken(name, reason)));
    RpcOptions.toolChanges(program)
        .forEach(
            (name, changes) -> changes.forEach(change -> note(name, "as an MCP tool, " + change)));
    obstacleToServing()
        .ifPresent(reason -> note(program.name(), "--serve would not start: " + reason));
  }

  private Optional<String> obstacleToServing() {
    try {
      return RpcOptions.authenticator(program).isPresent()
          ? Optional.empty()
          : program.catalogue().procedures().stream()
              .filter(
                  each -> each.procedure().isProtected() && !each.procedure().isCommandLineOnly())
              .findFirst()
              .map(each -> "'" + each.name() + "' is protected, but there is no authenticator");
    } catch (BrokenProcedureException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private void visit(NameTree node) {
    String subject =
        node.name().isEmpty() || program.kind() == Program.Kind.SCRIPT
            ? program.name()
            : node.name();
    try {
      CommandNames.defaultOf(program, node);
      if (node.hasProcedure()) {
        check(subject, new Command(program, node));
      }
    } catch (BrokenSchemaException | BrokenProcedureException | UnreadableException e) {
      boolean isWrapped = e.getCause() instanceof BrokenSchemaException;
      broken(subject, Failures.describe(isWrapped ? requireNonNull(e.getCause()) : e));
    }
    for (NameTree child : node.children()) {
      for (String alias : CommandNames.aliasesOf(child)) {
        if (!CommandNames.childrenNamed(node, alias).equals(List.of(child))) {
          broken(
              child.name(),
              "its alias '"
                  + alias
                  + "' also names another command"
                  + JarChecker.jarsOf(
                      Stream.concat(
                          Stream.of(child), CommandNames.childrenNamed(node, alias).stream())));
        }
      }
      visit(child);
    }
  }

  private void check(String subject, Command command) {
    MountedProcedure mounted = command.mounted();
    List<String> mistakes = new ArrayList<>(command.schema().mistakes());
    mistakes.replaceAll(mistake -> "input " + mistake);
    mounted
        .output()
        .ifPresent(model -> model.mistakes().forEach(mistake -> mistakes.add("output " + mistake)));
    clashesOf(command).forEach(mistakes::add);
    mistakes.addAll(mounted.typeMistakes());
    Signature signature = command.signature();
    for (String property : mounted.procedure().completions().keySet()) {
      if (signature.holder().flatMap(holder -> holder.find(property)).isEmpty()
          && signature.positionals().stream()
              .noneMatch(positional -> positional.name().equals(property))) {
        mistakes.add("it completes '" + property + "', which is not one of its parameters");
      }
    }
    String after = mounted.procedure().tracking().map(Procedure.Tracking::after).orElse(null);
    if (after != null && signature.holder().flatMap(holder -> holder.member(after)).isEmpty()) {
      mistakes.add("it resumes after '" + after + "', which is not a property of its input");
    }
    mistakes.addAll(positionClashes(signature.positionals()));
    mistakes.forEach(mistake -> broken(subject, mistake));
    command.schema().notes().forEach(text -> note(subject, "input " + text));
    mounted
        .output()
        .ifPresent(output -> output.notes().forEach(text -> note(subject, "output " + text)));
    if (program.canServe()
        && !mounted.procedure().isCommandLineOnly()
        && program.runnerFlags().all().stream()
            .anyMatch(flag -> flag instanceof RpcAction action && action.makesCalls())) {
      noteLocalInputs(subject, signature);
    }
    mounted.typeWarnings().forEach(warning -> note(subject, warning));
    if (signature.limitation().isPresent()) {
      String part = signature.isJsonOnly() ? "its input" : "some of its input";
      String reason = "only JSON can supply " + part + ", because " + signature.limitation().get();
      findings.add(new Finding(subject, Finding.Level.JSON_ONLY, reason));
    }
    List<String> ambiguous = sharingKebabCase(signature);
    if (!ambiguous.isEmpty()) {
      note(
          subject,
          Wording.series(ambiguous, "and")
              + " share a kebab-case form, so each keeps only its declared spelling");
    }
    for (RunnerFlag flag : program.runnerFlags().all()) {
      if (flag.isForCommands() && command.flags().shadows(flag)) {
        note(
            subject,
            flag.spelling()
                + " is its own flag; the runner's works only before the command's name");
      }
    }
  }

  /** The clashes of aliases, but for those that the schema's own check reports. */
  private static Stream<String> clashesOf(Command command) {
    String reported = String.join("\n", command.schema().mistakes());
    return command.flags().clashes().stream()
        .filter(clash ->
            !reported.contains("has " + clash.replace(" belongs to more than one flag", ",")));
  }

  /**
   * A served procedure takes its whole input from its caller, who may be a stranger or an agent.
   */
  private void noteLocalInputs(String subject, Signature signature) {
    for (Parameter parameter :
        Stream.concat(signature.positionals().stream(), signature.namedAndNested().stream())
            .toList()) {
      String advice = "; make it an option, or the procedure commandLineOnly";
      if (parameter
          .wordShape()
          .annotation("format")
          .asString("")
          .matches("(file-|directory-)?path")) {
        note(
            subject,
            Wording.quote(parameter.name())
                + " is a path, so a caller of --serve or --mcp can name any file"
                + advice);
      }
      if (parameter.isSecret() && parameter.variable().isPresent()) {
        note(
            subject,
            Wording.quote(parameter.name())
                + " is a secret that a caller of --serve or --mcp must send, because a server does not read "
                + parameter.variable().get()
                + advice);
      }
    }
  }

  private void broken(String subject, String reason) {
    findings.add(new Finding(subject, Finding.Level.BROKEN, reason));
  }

  private void note(String subject, String reason) {
    findings.add(new Finding(subject, Finding.Level.NOTE, reason));
  }

  private static List<String> sharingKebabCase(Signature signature) {
    Map<String, List<String>> byKebab = new LinkedHashMap<>();
    for (Parameter member : signature.holder().map(Parameter::members).orElse(List.of())) {
      byKebab
          .computeIfAbsent(KebabCase.of(member.name()), key -> new ArrayList<>())
          .add(member.name());
    }
    return byKebab.values().stream()
        .filter(names -> names.size() > 1)
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> positionClashes(List<Parameter> positionals) {
    List<String> clashes = new ArrayList<>();
    for (int i = 1; i < positionals.size(); i++) {
      Parameter before = positionals.get(i - 1);
      Parameter after = positionals.get(i);
      if (after.setting("position").isInt()
          && after.setting("position").equals(before.setting("position"))) {
        clashes.add("<" + before.name() + "> and <" + after.name() + "> have the same position");
      }
    }
    return clashes;
  }
}
