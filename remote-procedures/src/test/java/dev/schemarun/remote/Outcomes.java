package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.ExactJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** Writes procedures, results and failures as the lines of a transcript. */
final class Outcomes {
  private Outcomes() {}

  interface Step {
    void run() throws Exception;
  }

  /** Runs the step, and adds a line if it fails. */
  static void record(List<String> lines, Step step) throws Exception {
    try {
      step.run();
    } catch (BrokenSchemaException e) {
      lines.add("broken: " + e.getMessage());
    } catch (ProcedureException e) {
      lines.add(
          e.code()
              + ": "
              + e.getMessage()
              + (e.details().isMissingNode() ? "" : " " + e.details()));
    }
  }

  static void show(Result result, List<String> lines) throws IOException {
    if (result.content().isPresent()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      result.content().get().writeTo(bytes);
      lines.add(result.content().get().mediaType() + ": " + bytes.toString(UTF_8));
    } else if (result.isStream()) {
      result.items().forEach(item -> lines.add("item " + ExactJson.write(item)));
    } else if (!result.value().isMissingNode()) {
      lines.add(ExactJson.write(result.value()));
    }
  }

  static String summaryOf(MountedProcedure mounted) {
    Procedure procedure = mounted.procedure();
    return mounted.name()
        + " ("
        + procedure.kind().name().toLowerCase(Locale.ROOT)
        + (procedure.isDestructive() ? ", destructive" : "")
        + (procedure.kind() == Procedure.Kind.MUTATION
                && !procedure.isDestructive()
                && !procedure.hasUnknownEffects()
            ? ", harmless"
            : "")
        + (procedure.isDeprecated() ? ", deprecated" : "")
        + ") "
        + procedure.description().strip().replace("\n\n", " | ");
  }

  static JsonNode yaml(String text) {
    return ExactJson.read(
        new ByteArrayInputStream((text.isBlank() ? "{}" : text).getBytes(UTF_8)), "given.yaml");
  }
}
