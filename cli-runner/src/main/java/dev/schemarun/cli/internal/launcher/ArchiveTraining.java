package dev.schemarun.cli.internal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.complete.ShellProtocol;
import dev.schemarun.cli.internal.help.HelpDetail;
import dev.schemarun.cli.internal.help.HelpPages;
import dev.schemarun.cli.internal.help.HelpScreen;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.NativeText;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.ProcedureSources;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.terminal.LineRunner;
import dev.schemarun.cli.internal.text.Template;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Conversion;
import dev.schemarun.procedures.JsonFields;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Resources;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.TypedSchema;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.form.Signature;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Loads the classes that calls will need, for the launcher's archive. It runs no author's handler.
 */
public final class ArchiveTraining {
  public static final String FLAG = "--schemarun-train";

  /**
   * How long to spend on the program's commands. After the first few, each seldom loads a new
   * class.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final String YAML = "name: a # b\ncount: 3\ntag: [a, 'b']\nlabel:\n  a: \"b\"\n";
  private static final List<String> LINES =
      List.of(
          "typed a -d 2026-01-05 --at 2026-01-05T09:30:00Z --file f --link x:y --price 1.50 --tag a --label a=b --force",
          "typed --input-file -",
          "typed a --output-format table",
          "tree a --count 3",
          "tree --input-json {\"name\":\"a\"} --dry-run",
          "typed A -d x --level lwo --count 0 --price x",
          "typed --nmae a",
          "tpyed",
          "tree --batch",
          "typed --help",
          "fail");

  private static final String MCP =
      """
      {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {}}
      {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
      {"jsonrpc": "2.0", "id": 2, "method": "tools/call", "params": {"name": "tree", "arguments": {"name": "a"}}}
      """;

  private final LineRunner runner;

  private enum Level {
    LOW,
    PAST_DUE
  }

  private record Sample(
      String name,
      LocalDate day,
      OffsetDateTime at,
      Path file,
      URI link,
      Level level,
      int count,
      BigDecimal price,
      List<String> tag,
      Map<String, String> label,
      Optional<Boolean> force) {}

  private ArchiveTraining(LineRunner runner) {
    this.runner = runner;
  }

  /**
   * Whether a launcher is training, or is trying its new archive with a completion for the shell
   * "sh".
   */
  public static boolean isAskedBy(CommandLine line) {
    List<String> start = line.rest().stream().limit(2).map(Word::text).toList();
    return start.equals(List.of(FLAG)) || start.equals(List.of(ShellProtocol.FLAG, "sh"));
  }

  public static int run(Program program, LineRunner runner) {
    ArchiveTraining training = new ArchiveTraining(runner);
    // The training runs write to dummy streams, so load the code that detects a terminal by hand.
    Sink.stdout().isTerminal();
    training.run(program, List.of("--help"));
    ShellProtocol.answer(program, List.of("bash", "x -", "-"), silent());
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    program.catalogue().procedures().stream()
        .takeWhile(mounted -> System.nanoTime() - deadline < 0)
        .forEach(mounted -> training.prepare(program, mounted));
    Program samples = sampleProgram(program, samples());
    LINES.forEach(line -> training.run(samples, List.of(line.split(" "))));
    if (program.canServe()) {
      training.run(samples, List.of("--mcp"), MCP);
    }
    try (Resources resources = new Resources()) {
      Context context = Context.empty().with(Resources.class, resources);
      for (SourceKind kind : kindsCalledBy(program)) {
        kind.train(
            (router, words) -> training.run(sampleProgram(program, router).with(context), words),
            context);
      }
    }
    program.sources().plugins().preload();
    return 0;
  }

  /** A program with its own main may have made a router of any kind of source. */
  private static List<SourceKind> kindsCalledBy(Program program) {
    return program.kind() == Program.Kind.APPLICATION && program.canCallApis()
        ? SourceKind.all()
        : program.sources().remote().map(sources -> sources.named().kind()).stream().toList();
  }

  private static Program sampleProgram(Program beside, Router router) {
    return new Program(
        "sample",
        Program.Kind.APPLICATION,
        beside.settings().withoutAuthorsCode(),
        Catalogue.of(router),
        new ProcedureSources(
            beside.sources().plugins(), List.of(), Optional.empty(), Optional.empty()));
  }

  /**
   * Does all that a call of this command would do before its handler runs, with a sample value for
   * each parameter.
   */
  private void prepare(Program program, MountedProcedure mounted) {
    try {
      Command command =
          new Command(program, requireNonNull(program.catalogue().root().find(mounted.name())));
      Environment env = silent();
      new HelpScreen(env, env.out()).whole(HelpPages.withRunnerFlags(command, HelpDetail.OVERVIEW));
      mounted.typeMistakes();
      judgeSample(mounted.input());
      mounted.output().ifPresent(ArchiveTraining::judgeSample);
      if (mounted
          .procedure()
          .inputType()
          .filter(type -> !type.isRecord() && !type.getName().startsWith("java."))
          .isPresent()) {
        Conversion<AtomicInteger> byJackson = Conversion.of(AtomicInteger.class);
        byJackson.fromJson(IntNode.valueOf(1));
      }
    } catch (BrokenSchemaException | BrokenProcedureException | UnreadableException ignored) {
      // A broken procedure is reported when it is called.
    }
  }

  /**
   * Validates an input in which every parameter is "1". Valid or not, that loads the code for the
   * schema's keywords and formats.
   */
  private static void judgeSample(CompiledSchema schema) {
    Signature signature = Signature.of(schema);
    Binding binding = new Binding(signature);
    signature.positionals().forEach(parameter -> binding.add(parameter, "1"));
    signature.namedAndNested().stream()
        .filter(parameter -> !parameter.wordShape().isObject())
        .forEach(parameter -> binding.add(parameter, "1"));
    schema.check(binding.bind(MissingNode.getInstance()));
  }

  private static Router samples() {
    Schema schema = Schema.of(Template.read(ArchiveTraining.class, "training.json"));
    TypedSchema<JsonNode> likeGenerated =
        TypedSchema.of(
            schema,
            json -> {
              JsonFields fields = JsonFields.of(json);
              return JsonFields.empty()
                  .put("name", fields.required("name", Conversion.of(String.class)))
                  .putOptional(
                      "tag", fields.optional("tag", Conversion.listOf(Conversion.of(String.class))))
                  .toObject();
            });
    return Router.of(
        Procedure.query("typed")
            .input(schema)
            .output(schema)
            .handle(Sample.class, (input, context) -> input),
        Procedure.query("tree")
            .input(likeGenerated)
            .output(likeGenerated)
            .use(Middleware.Call::proceed)
            .handle((input, context) -> input),
        Procedure.stream("fail")
            .handle((input, context) -> Stream.of(1, 0).map(divisor -> 1 / divisor)));
  }

  private void run(Program program, List<String> words) {
    run(program, words, YAML);
  }

  private void run(Program program, List<String> words, String stdin) {
    runner.run(
        program,
        CommandLine.scan(words, program.runnerFlags()),
        silent().withStdin(new ByteArrayInputStream(stdin.getBytes(UTF_8))),
        null);
  }

  private static Environment silent() {
    Sink nowhere = Sink.of(OutputStream.nullOutputStream());
    return new Environment(
        InputStream.nullInputStream(),
        Environment.Source.STREAM,
        nowhere,
        nowhere,
        new NativeText());
  }
}
