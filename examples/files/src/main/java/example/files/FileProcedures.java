package example.files;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Works on files, so none of it is ever served over HTTP. */
public final class FileProcedures implements ProcedureProvider {
  private static final String COPY =
      """
      {"type": "array", "items": false, "minItems": 3, "prefixItems": [
        {"type": "string", "format": "path", "title": "source"},
        {"type": "string", "format": "path", "title": "target"},
        {"type": "object", "additionalProperties": false, "properties": {
          "mkdirp": {"type": "boolean", "description": "Create the target's parent folders"}}}]}
      """;

  private static final String PATH =
      """
      {"type": "string", "format": "path", "title": "path"}
      """;

  @Override
  public Router procedures() {
    return Router.of(
        Procedure.mutation("copy")
            .description("Copy a file")
            .commandLineOnly()
            .input(COPY)
            .handle(
                (input, context) -> {
                  boolean makesFolders = input.get(2).path("mkdirp").asBoolean(false);
                  Copier.copy(
                      file(input.get(0), "/0"),
                      Path.of(input.get(1).asString()),
                      makesFolders,
                      context);
                  return null;
                }),
        Procedure.query("countLines")
            .description("Count the lines of files")
            .commandLineOnly()
            .input("{\"type\": \"array\", \"minItems\": 1, \"items\": " + PATH + "}")
            .handle((input, context) -> countLines(input)),
        Procedure.stream("lines")
            .description("Print a file's lines as they are read")
            .commandLineOnly()
            .input(PATH)
            .handle((input, context) -> TextFile.lines(file(input, ""))));
  }

  private record Count(String path, long lines) {}

  private static List<Count> countLines(JsonNode paths) throws IOException {
    List<Count> counts = new ArrayList<>();
    for (JsonNode path : paths) {
      counts.add(new Count(path.asString(), TextFile.countLines(file(path, "/" + counts.size()))));
    }
    return counts;
  }

  /** That a file exists is a rule that no schema can state. */
  private static Path file(JsonNode name, String pointer) {
    Path file = Path.of(name.asString());
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw ProcedureException.invalid(pointer, "there is no file '" + file + "'");
    }
    return file;
  }
}
