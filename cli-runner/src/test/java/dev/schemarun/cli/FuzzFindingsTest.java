package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the inputs on which Jazzer once found a failure. */
class FuzzFindingsTest {
  static Stream<Path> schemaFindings() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz/SchemaFuzzer"))) {
      return files.sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("schemaFindings")
  void theSchemaIsModelledOrRefused(Path finding) {
    assertDoesNotThrow(() -> SchemaFuzzer.fuzzerTestOneInput(Files.readAllBytes(finding)));
  }
}
