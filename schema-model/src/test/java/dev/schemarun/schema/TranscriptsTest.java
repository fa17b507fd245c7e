package dev.schemarun.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.testing.GivenFiles;
import dev.schemarun.testing.Transcript;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Each case gives a schema in YAML, and asks of it the commands in {@link Questions#ask}. */
class TranscriptsTest {
  private static final JsonNode NOTHING = MissingNode.getInstance();

  @TestFactory
  List<DynamicNode> transcripts() throws IOException {
    return Transcript.testsIn("schemas", given -> new Questions(new GivenFiles(given)));
  }

  private record Questions(GivenFiles files) implements Transcript.Subject {
    @Override
    public String answer(String command) {
      String[] parts = command.split(" ", 2);
      try {
        return ask(parts[0], parts.length == 1 ? "" : parts[1]);
      } catch (BrokenSchemaException e) {
        return "broken: " + e.getMessage();
      } catch (UnreadableException e) {
        return "unreadable" + (e.path().isEmpty() ? "" : " at " + e.path()) + ": " + e.getMessage();
      }
    }

    private String ask(String question, String rest) {
      Schema declared = Schema.resource(files, GivenFiles.SCHEMA);
      CompiledSchema schema = files.names().isEmpty() ? CompiledSchema.none() : declared.compile();
      return switch (question) {
        case "bind-without-defaults" -> bind(declared.withoutDefaults().compile(), rest);
        case "parameters-without-defaults" ->
            SignatureSummary.of(Signature.of(declared.withoutDefaults().compile()));
        case "check" -> verdict(schema.check(rest.isEmpty() ? NOTHING : Json.read(rest)));
        case "problems" -> lines(schema.validate(Json.read(rest)));
        case "bind" -> bind(schema, rest);
        case "read" -> read(Signature.of(schema), rest);
        case "mask" -> Json.compact(schema.masked(Json.read(rest)));
        case "is-secret" -> isSecret(Signature.of(schema), rest.split(" ", 2));
        case "parameters" -> SignatureSummary.of(Signature.of(schema));
        case "needs-input" -> String.valueOf(schema.needsInput());
        case "verify" -> verify(schema);
        case "mistakes" -> lines(schema.mistakes());
        case "notes" -> lines(schema.notes());
        case "public" ->
            Json.compact(((ObjectNode) schema.withoutSecretValues().json()).without("$schema"));
        case "mend" -> verdict(schema.check(Json.mendLoose(schema.shape(), Json.read(rest))));
        case "json" -> Json.compact(schema.json());
        case "extend" -> Json.compact(declared.extend(Schema.resource(files, rest)).json());
        case "part" -> Json.compact(Schema.resource(files, GivenFiles.SCHEMA + rest).json());
        case "gather" -> gather(rest.isEmpty() ? files.names() : List.of(rest.split(" ")));
        default -> throw new IllegalArgumentException(question);
      };
    }

    /**
     * --NAME=WORD is a named word, env:NAME=WORD a fallback, config:JSON the fallbacks of a config
     * file, and whole:JSON the whole input. Any other word is positional.
     */
    private static String bind(CompiledSchema schema, String line) {
      Signature signature = Signature.of(schema);
      Binding binding = new Binding(signature);
      List<String> positionals = new ArrayList<>();
      JsonNode whole = NOTHING;
      for (String word : words(line)) {
        if (word.startsWith("whole:")) {
          whole = Binding.merge(whole, Json.read(word.substring("whole:".length())));
        } else if (word.startsWith("config:")) {
          binding.addFallbacks(Json.read(word.substring("config:".length())));
        } else if (word.startsWith("--") || word.startsWith("env:")) {
          String[] pair = word.replaceFirst("--|env:", "").split("=", 2);
          if (signature.find(pair[0]).isEmpty()) {
            return "no parameter is named " + pair[0];
          } else if (word.startsWith("--")) {
            binding.add(signature.find(pair[0]).orElseThrow(), pair[1]);
          } else {
            binding.addFallback(signature.find(pair[0]).orElseThrow(), pair[1]);
          }
        } else {
          positionals.add(word);
        }
      }
      List<String> left = binding.addPositionals(positionals);
      CompiledSchema.Checked checked = schema.check(binding.bind(whole));
      List<Problem> problems = binding.explain(checked.problems(), whole);
      return left.isEmpty()
          ? verdict(new CompiledSchema.Checked(checked.value(), problems))
          : "left over: " + left;
    }

    private static List<String> words(String line) {
      return Pattern.compile("('[^']*'|[^ '])+")
          .matcher(line)
          .results()
          .map(word -> word.group().replace("'", ""))
          .toList();
    }

    /** A file's name, then its text with \n for each line's end. */
    private static String read(Signature signature, String nameAndText) {
      String[] parts = (nameAndText + " ").split(" ", 2);
      byte[] bytes = parts[1].stripTrailing().replace("\\n", "\n").getBytes(UTF_8);
      JsonNode value = signature.read(new ByteArrayInputStream(bytes), parts[0]);
      return value.isMissingNode() ? "(nothing)" : Json.compact(value);
    }

    private static String isSecret(Signature signature, String[] nameAndWord) {
      return String.valueOf(signature.find(nameAndWord[0]).orElseThrow().isSecret(nameAndWord[1]));
    }

    private static String verify(CompiledSchema schema) {
      schema.verify();
      return "usable";
    }

    /** The resources in one namespace, as for OpenAPI. */
    private String gather(Collection<String> names) {
      Definitions definitions = new Definitions("#/all/");
      List<String> lines = new ArrayList<>();
      for (String name : names) {
        lines.add(name + ": " + definitions.add(Schema.resource(files, name).compile()));
      }
      definitions.byName().forEachEntry((name, schema) -> lines.add(name + " = " + schema));
      return lines(lines);
    }

    private static String verdict(CompiledSchema.Checked checked) {
      return checked.problems().isEmpty()
          ? Json.compact(checked.value())
          : lines(checked.problems().stream().map(p -> p.describe(Problem::place)).toList());
    }

    private static String lines(List<?> items) {
      return items.isEmpty()
          ? "(none)"
          : items.stream().map(String::valueOf).collect(joining("\n"));
    }
  }
}
