package example.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Router;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A whole program. It works on files, so none of it is ever served over HTTP. */
@FromSchema(resource = "files.yaml")
public final class FileProcedures implements ProcedureProvider {
  private static final String COPY =
      """
      {"type": "array", "items": false, "minItems": 3, "prefixItems": [
        {"type": "string", "format": "path", "title": "source"},
        {"type": "string", "format": "path", "title": "target"},
        {"type": "object", "additionalProperties": false, "properties": {
          "mkdirp": {"type": "boolean", "description": "Create the target's parent folders"}}}]}
      """;

  /** Written by hand, because a Path would drop the slash that says the target is a folder. */
  private record Copy(Path source, String target, Flags flags) {
    record Flags(boolean mkdirp) {}
  }

  @Override
  public Router procedures() {
    return Router.of()
        .add(changes())
        .add(readings())
        .options(Options.TYPE)
        .program(
            ProgramInfo.named("files")
                .version("1.0.0")
                .description("Read, write and compare files")
                .footer("Values that you always give can go in ~/.config/files/config.yaml.")
                .configFile("files/config.yaml")
                .showOnlyFlags("--version", "--config", "--yes"));
  }

  private static Router changes() {
    Procedure copy =
        Procedure.mutation("copy")
            .description("Copy a file")
            .commandLineOnly()
            .input(COPY)
            .handle(
                Copy.class,
                (input, context) -> {
                  Copier.copy(
                      file(input.source(), "/0"), input.target(), input.flags().mkdirp(), context);
                  return null;
                });
    Procedure write =
        Procedure.mutation("write")
            .description("Make a new file")
            .commandLineOnly()
            .input(Write.TYPE)
            .handle((input, context) ->
                Files.copy(
                    input.text().isPresent()
                        ? new ByteArrayInputStream(input.text().get().getBytes(UTF_8))
                        : context.stdin(),
                    input.path()));
    Procedure remove =
        Procedure.mutation("remove")
            .description("Delete a file")
            .commandLineOnly()
            .input(OneFile.TYPE)
            .destructive(path -> "Delete " + path + "?")
            .handle((input, context) -> {
              Files.delete(file(input, ""));
              return Optional.empty();
            });
    return Router.of(copy, write, remove).use(Journal::record);
  }

  private static Router readings() {
    Procedure countLines =
        Procedure.query("countLines")
            .description("Count the lines of files")
            .commandLineOnly()
            .input(SomeFiles.TYPE)
            .output(Counts.TYPE)
            .render((counts, out) ->
                counts.forEach(count -> out.println(count.lines() + " " + count.path())))
            .handle((input, context) -> countLines(input));
    Procedure lines =
        Procedure.stream("lines")
            .description("Print a file's lines as they are read")
            .commandLineOnly()
            .input(OneFile.TYPE)
            .handle((input, context) -> TextFile.lines(file(input, "")));
    Procedure cat =
        Procedure.query("cat")
            .description("Print a file's bytes")
            .commandLineOnly()
            .input(OneFile.TYPE)
            .output(Content.type("*/*"))
            .handle((input, context) ->
                Content.of(mediaType(file(input, "")), out -> Files.copy(input, out)));
    Procedure same =
        Procedure.query("same")
            .description("Compare two files; the status is 1 if they differ")
            .commandLineOnly()
            .input(TwoFiles.TYPE)
            .handle((input, context) -> {
              boolean isSame =
                  Files.mismatch(file(input.get(0), "/0"), file(input.get(1), "/1")) < 0;
              return Result.exit(isSame ? 0 : 1, isSame);
            });
    Procedure sign =
        Procedure.query("sign")
            .description("Print a file's signature")
            .commandLineOnly()
            .input(Sign.TYPE)
            .complete("algorithm", (typed, context) -> Signer.algorithms())
            .handle((input, context) ->
                Signer.sign(file(input.path(), "path"), input.key(), input.algorithm()));
    return Router.of(countLines, lines, cat, same, sign);
  }

  private static String mediaType(Path file) throws IOException {
    return requireNonNullElse(Files.probeContentType(file), "application/octet-stream");
  }

  private static List<Count> countLines(List<Path> paths) throws IOException {
    List<Count> counts = new ArrayList<>();
    for (Path path : paths) {
      long lines = TextFile.countLines(file(path, "/" + counts.size()));
      counts.add(Count.builder().path(path.toString()).lines(lines).build());
    }
    return counts;
  }

  /** That a file exists is a rule that no schema can state. */
  private static Path file(Path file, String pointer) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw ProcedureException.invalid(pointer, "there is no file '" + file + "'");
    }
    return file;
  }
}
