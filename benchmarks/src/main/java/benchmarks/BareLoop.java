package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A batch of additions with nothing but Jackson and networknt. */
public final class BareLoop {
  private BareLoop() {}

  public static void main(String[] args) throws IOException {
    JsonMapper mapper = new JsonMapper();
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(Many.PAIR);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Writer out = new BufferedWriter(new OutputStreamWriter(System.out, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      JsonNode input = mapper.readTree(line);
      out.write(
          schema.validate(input).isEmpty()
              ? "{\"result\":"
                  + input.get(0).decimalValue().add(input.get(1).decimalValue())
                  + "}\n"
              : "{\"error\":{}}\n");
    }
    out.flush();
  }
}
