package dev.schemarun.procedures.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FailuresTest {
  static List<Object[]> failures() {
    return List.of(
        row(new UncheckedIOException(new NoSuchFileException("a")), "a: no such file or folder"),
        row(new AccessDeniedException("a"), "a: permission denied"),
        row(new FileAlreadyExistsException("a"), "a: it already exists"),
        row(new FileSystemException("a"), "a: it cannot be used"),
        row(new FileSystemException("a", null, "disk full"), "a: disk full"),
        row(new CharacterCodingException(), "some text is not in the expected encoding"),
        row(new OutOfMemoryError("Java heap space"), "out of memory; java -Xmx gives more"),
        row(new IllegalStateException("own words", new IOException("cause")), "own words"),
        row(
            new NullPointerException("Cannot invoke x"),
            "it failed without saying why; --verbose-errors shows where"),
        row(
            new IllegalStateException(" "),
            "it failed without saying why; --verbose-errors shows where"),
        row(
            new NoClassDefFoundError("a/B"),
            "it needs a.B, which cannot be loaded; bundle that library or put its jar beside it"),
        row(
            new UnsupportedClassVersionError("A (class file version 143.0)"),
            "it was built for Java 99, and this is Java " + Runtime.version().feature()),
        row(
            new NoSuchMethodError("m"),
            "it was built against another version of a library; Schemarun's and Jackson 3's classes always come from the runner (m)"));
  }

  private static Object[] row(Throwable failure, String sentence) {
    return new Object[] {failure, sentence};
  }

  @ParameterizedTest
  @MethodSource("failures")
  void aFailureIsWordedWithoutJavasClassNames(Throwable failure, String sentence) {
    assertEquals(sentence, Failures.describe(failure));
  }
}
