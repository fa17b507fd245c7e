package example.files;

import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Works on files, so none of it is ever served over HTTP. */
@FromSchema(
    name = "OneFile",
    json =
        """
    {"type": "string", "format": "path", "title": "path"}
    """)
@FromSchema(
    name = "SomeFiles",
    json =
        """
    {"type": "array", "minItems": 1, "items": {"type": "string", "format": "path", "title": "path"}}
    """)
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
  private record Copy(Path source, String target, Options options) {
    record Options(boolean mkdirp) {}
  }

  @Override
  public Router procedures() {
    return Router.of(
        Procedure.mutation("copy")
            .description("Copy a file")
            .commandLineOnly()
            .input(COPY)
            .handle(
                Copy.class,
                (copy, context) -> {
                  Copier.copy(
                      file(copy.source(), "/0"), copy.target(), copy.options().mkdirp(), context);
                  return null;
                }),
        Procedure.query("countLines")
            .description("Count the lines of files")
            .commandLineOnly()
            .input(SomeFiles.TYPE)
            .handle((input, context) -> countLines(input)),
        Procedure.stream("lines")
            .description("Print a file's lines as they are read")
            .commandLineOnly()
            .input(OneFile.TYPE)
            .handle((input, context) -> TextFile.lines(file(input, ""))));
  }

  private record Count(String path, long lines) {}

  private static List<Count> countLines(List<Path> paths) throws IOException {
    List<Count> counts = new ArrayList<>();
    for (Path path : paths) {
      counts.add(new Count(path.toString(), TextFile.countLines(file(path, "/" + counts.size()))));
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
