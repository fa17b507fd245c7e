package dev.schemarun.remote.internal.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileLabelTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cat.JPG   | text   | image/png, image/jpeg               | image/jpeg
          cat.jpeg  | text   | image/png, image/jpg                | image/jpg
          cat.png   | GIF89a | image/png, image/gif                | image/gif
          cat.png   | GIF89a | image/png                           | none
          cat.png   | text   | image/*                             | image/png
          cat.png   | text   | application/octet-stream            | application/octet-stream
          cat       | text   | image/png                           | image/png
          cat       | text   | image/png, image/gif                | none
          a.txt     | text   | image/png, text/csv; header=present | text/csv; header=present
          a.ndjson  | text   | text/csv, application/x-ndjson      | application/x-ndjson
          a.unknown | text   | text/csv, */*                       | application/octet-stream
          """)
  void aFileGetsItsOwnTypeOfThoseThatAreAllowed(
      String name, String content, String allowed, String label) {
    assertEquals(
        label,
        new FileLabel(name, content.getBytes(UTF_8))
            .among(FileLabel.listed(allowed))
            .orElse("none"));
  }
}
