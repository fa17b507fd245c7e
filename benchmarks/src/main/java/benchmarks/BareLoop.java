package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A batch of "deploy" or "add" with nothing but Jackson and networknt. */
public final class BareLoop {
  private static final JsonMapper MAPPER = new JsonMapper();

  private BareLoop() {}

  public static void main(String[] args) throws IOException {
    SchemaRegistry registry =
        SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            builder ->
                builder.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));
    if (args[0].equals("deploy")) {
      loop(
          registry.getSchema(BareLoop.class.getResourceAsStream("deploy/deploy.json")),
          BareLoop::plan);
    } else {
      loop(
          registry.getSchema(Many.PAIR),
          pair -> pair.get(0).decimalValue().add(pair.get(1).decimalValue()));
    }
  }

  private static void loop(Schema schema, Function<JsonNode, Object> handler) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Writer out = new BufferedWriter(new OutputStreamWriter(System.out, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      JsonNode input = MAPPER.readTree(line);
      out.write(
          schema.validate(input).isEmpty()
              ? "{\"result\":" + handler.apply(input) + "}\n"
              : "{\"error\":{}}\n");
    }
    out.flush();
  }

  private static String plan(JsonNode input) {
    return MAPPER.writeValueAsString(
        MAPPER
            .createObjectNode()
            .put("service", input.get("service").asString())
            .put("due", LocalDate.parse(input.get("on").asString()).plusDays(1).toString())
            .put("replicas", input.path("replicas").asInt(2)));
  }
}
