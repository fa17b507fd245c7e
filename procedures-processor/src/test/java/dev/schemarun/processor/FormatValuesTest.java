package dev.schemarun.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.TypedSchema;
import dev.schemarun.procedures.caller.Caller;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A handler may return any ordinary value of a generated type, and it must pass that type's format.
 */
class FormatValuesTest {
  private static final int VALUES = 300;
  private static final List<String> ZONES =
      List.of("UTC", "Asia/Kolkata", "Europe/Amsterdam", "America/New_York", "Africa/Monrovia");

  @TempDir Path folder;

  static Stream<Arguments> formats() {
    return Stream.of(
        format(
            "duration",
            random ->
                Duration.ofSeconds(random.nextLong(1L << random.nextInt(1, 40)), nanos(random))),
        format(
            "duration",
            random ->
                Duration.ofHours(random.nextInt(100))
                    .plusSeconds(random.nextInt(2))
                    .plusNanos(nanos(random))),
        format("date", random -> moment(random).toLocalDate()),
        format("date-time", FormatValuesTest::moment),
        format("time", random -> moment(random).toOffsetTime()),
        format("uuid", random -> new UUID(random.nextLong(), random.nextLong())),
        format(
            "uri",
            random ->
                URI.create("https://example.org/" + word(random).replace(" ", "%20") + "?q=1#top")),
        format("path", random -> Path.of("a b", "..", Integer.toString(random.nextInt()))));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyValuePassesItsFormatAndLosesNothing(String format, Function<Random, Object> values)
      throws Exception {
    TypedSchema<Object> type = typeOf(format);
    Random random = new Random(format.hashCode());
    for (int i = 0; i < VALUES; i++) {
      Object value = values.apply(random);
      assertEquals(meaningOf(value), meaningOf(returned(type, value)));
    }
  }

  @Test
  void aValueThatTheFormatCannotSpellFailsTheCall() throws Exception {
    TypedSchema<Object> type = typeOf("duration");
    Exception failure = assertThrows(Exception.class, () -> returned(type, Duration.ofSeconds(-1)));
    assertTrue(failure.getMessage().contains("must be a valid duration"), failure::toString);
  }

  @SuppressWarnings("unchecked")
  private TypedSchema<Object> typeOf(String format) throws Exception {
    return (TypedSchema<Object>)
        Compilation.ofSchema(folder, "{'type': 'string', 'format': '" + format + "'}")
            .load("T")
            .getField("TYPE")
            .get(null);
  }

  private static Object returned(TypedSchema<Object> type, Object value) {
    Procedure get = Procedure.query("get").output(type).handle((_, _) -> value);
    return Caller.of(Router.of(get)).call("get", null, type);
  }

  /**
   * An offset with seconds cannot be spelt, so there only the instant is kept. A URI's letters may
   * be escaped.
   */
  private static Object meaningOf(Object value) {
    return switch (value) {
      case OffsetDateTime time -> time.toInstant();
      case OffsetTime time -> time.withOffsetSameInstant(ZoneOffset.UTC);
      case URI uri -> uri.toASCIIString();
      default -> value;
    };
  }

  private static Arguments format(String name, Function<Random, Object> values) {
    return Arguments.of(name, values);
  }

  /** A time from 1843 to 2096, so that some zones have the odd offsets of their past. */
  private static OffsetDateTime moment(Random random) {
    long seconds = random.nextLong(-4_000_000_000L, 4_000_000_000L);
    return Instant.ofEpochSecond(random.nextBoolean() ? seconds : seconds / 60 * 60, nanos(random))
        .atZone(ZoneId.of(ZONES.get(random.nextInt(ZONES.size()))))
        .toOffsetDateTime();
  }

  private static int nanos(Random random) {
    return List.of(0, random.nextInt(1_000) * 1_000_000, random.nextInt(1_000_000_000))
        .get(random.nextInt(3));
  }

  private static String word(Random random) {
    return List.of("plain", "a b", "Zürich", "日本").get(random.nextInt(4));
  }
}
