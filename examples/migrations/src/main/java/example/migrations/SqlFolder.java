package example.migrations;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Files named like 003-add-email.sql, where the number gives the order and the rest the name.
 * Flyway's V1.2__x.sql sorts by its version, and x.down.sql is never run.
 */
record SqlFolder(Path path) {
  private static final List<String> SAMPLES =
      List.of("001-one", "002-two", "003-three", "004-four", "005-five");
  private static final Pattern FILE =
      Pattern.compile("(?i)(?:(\\d{1,18})[-_])?(.+)(?<!\\.down)\\.sql");
  private static final Pattern VERSION = Pattern.compile("[Vv]?(\\d+(?:[._]\\d+)*)");

  /** The folder, filled with the samples if it is new. */
  static SqlFolder withSamples(Path path) throws IOException {
    if (!Files.exists(path)) {
      Files.createDirectories(path);
      for (String sample : SAMPLES) {
        try (InputStream in =
            requireNonNull(SqlFolder.class.getResourceAsStream(sample + ".sql"))) {
          Files.copy(in, path.resolve(sample + ".sql"));
        }
      }
    }
    return new SqlFolder(path);
  }

  /** The SQL by name, in order. */
  Map<String, String> read() throws IOException {
    Map<String, String> scripts = new LinkedHashMap<>();
    for (Matcher file : files()) {
      if (scripts.put(file.group(2), text(path.resolve(file.group()))) != null) {
        throw new ProcedureException(
            ErrorCode.CONFLICT, "two files in " + path + " are named " + file.group(2));
      }
    }
    return scripts;
  }

  void add(String name, String sql) throws IOException {
    Files.createDirectories(path);
    if (read().containsKey(name)) {
      throw ProcedureException.invalid("name", "'" + name + "' already exists");
    }
    long number = files().stream().mapToLong(SqlFolder::numberOf).max().orElse(0) + 1;
    Path file = path.resolve(String.format(Locale.ROOT, "%03d-%s.sql", number, name));
    Files.writeString(file, sql + "\n", StandardOpenOption.CREATE_NEW);
  }

  private List<Matcher> files() throws IOException {
    if (!Files.isDirectory(path)) {
      throw ProcedureException.invalid("folder", "there is no folder '" + path + "'");
    }
    try (Stream<Path> files = Files.list(path)) {
      return files
          .sorted()
          .map(file -> FILE.matcher(file.getFileName().toString()))
          .filter(Matcher::matches)
          .sorted(Comparator.comparing(SqlFolder::versionOf, Arrays::compare))
          .toList();
    }
  }

  private static BigInteger[] versionOf(Matcher file) {
    Matcher version = VERSION.matcher(requireNonNullElse(file.group(1), file.group(2)));
    return version.lookingAt()
        ? Stream.of(version.group(1).split("[._]")).map(BigInteger::new).toArray(BigInteger[]::new)
        : new BigInteger[0];
  }

  private static long numberOf(Matcher file) {
    return Stream.of(versionOf(file)).findFirst().map(BigInteger::longValueExact).orElse(0L);
  }

  private static String text(Path file) throws IOException {
    try {
      return Files.readString(file).replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new ProcedureException(ErrorCode.UNPROCESSABLE_CONTENT, file + " is not UTF-8", e);
    }
  }
}
