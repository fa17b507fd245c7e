package dev.schemarun.schema;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.schema.internal.support.MediaTypes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MediaTypesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Application/JSON; charset=utf-8 | json text
          application/problem+json        | json text
          text/json                       | json text upload
          application/x-ndjson            | lines upload
          application/stream+json         | json lines text
          application/x-yaml              | text upload
          image/svg+xml                   | text upload scripts
          multipart/form-data             | ''
          image/png                       | upload
          """)
  void aTypeIsClassifiedAlikeForServersAndClients(String type, String kinds) {
    String found =
        (MediaTypes.isJson(type) ? "json " : "")
            + (MediaTypes.isJsonLines(type) ? "lines " : "")
            + (MediaTypes.isText(type) ? "text " : "")
            + (MediaTypes.isUpload(type) ? "upload " : "")
            + (MediaTypes.canRunScripts(type) ? "scripts" : "");

    assertEquals(kinds, found.strip());
  }
}
