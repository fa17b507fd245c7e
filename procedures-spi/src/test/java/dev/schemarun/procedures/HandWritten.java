package dev.schemarun.procedures;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.io.File;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/** Types as authors write them, for the transcripts to bind to. */
@SuppressWarnings("ArrayRecordComponent")
final class HandWritten {
  private HandWritten() {}

  record Wholes(byte b, short s, int i, long l, BigInteger big) {}

  record Fractions(Float f, Double d, BigDecimal exact) {}

  record Texts(Character c, UUID id, URI uri, Path path, File file, String text, Boolean flag) {}

  record Spans(Duration duration, Period period) {}

  record Moments(Instant instant, OffsetDateTime offset, ZonedDateTime zoned, OffsetTime time) {}

  record Locals(LocalDate date, LocalTime time, LocalDateTime both) {}

  record Calendar(YearMonth month, MonthDay day, ZoneId zone, ZoneOffset offset) {}

  record Maybe(
      Optional<String> a, Nullish<String> b, OptionalInt i, OptionalLong l, OptionalDouble d) {}

  record Lists(
      Set<String> set,
      SortedSet<Integer> sorted,
      Deque<Integer> deque,
      ArrayDeque<Integer> other) {}

  record Maps(
      Map<Integer, String> byNumber,
      SortedMap<Level, Integer> sorted,
      ConcurrentHashMap<String, Long> other) {}

  record Arrays(int[] numbers, byte[] bytes, List<Integer>[] nested) {
    @Override
    public String toString() {
      return java.util.Arrays.deepToString(new Object[] {numbers, bytes, nested});
    }
  }

  record Untyped(Object any, Number number, JsonNode tree) {}

  record Box<T>(T value) {}

  record Generic(Box<? extends List<Long>> box) {}

  enum Level {
    LOW,
    PAST_DUE
  }

  enum Sign {
    PLUS;

    @Override
    public String toString() {
      return "+";
    }
  }

  record Choices(Level level, Sign sign) {}

  record Id(long value) {}

  record Pair(String name, Integer count) {}

  record Command(String name, List<Object> rest) {}

  record Numbers(String name, List<Integer> rest) {}

  record Twins(String userId, String user_id) {}

  record Paged(int perPage) {}

  sealed interface Shape {}

  record CircleShape(int radius) implements Shape {}

  record Square(int side, Integer corner) implements Shape {}

  sealed interface Value {}

  record Count(long count) implements Value {}

  record Words(List<String> words) implements Value {}

  record Point(int x, int y) implements Value {}

  enum Auto implements Value {
    AUTO
  }

  record Values(List<Value> all) {}

  record Tree(String name, List<Tree> children) {}

  public static final class Bean {
    public int count;
    public Level level;
    public Year year;
    public BigDecimal[] prices;
    private String userName;

    public String getUserName() {
      return userName;
    }

    public void setUserName(String userName) {
      if ("root".equals(userName)) {
        throw new ProcedureException(ErrorCode.FORBIDDEN, "not as root");
      }
      this.userName = userName;
    }

    @Override
    public String toString() {
      return java.util.Arrays.deepToString(new Object[] {count, level, year, prices, userName});
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @JacksonAnnotationsInside
  @JsonIgnoreProperties("skipped")
  @interface Bundle {}

  @Bundle
  interface Bundled {}

  record ByInterface(String kept, String skipped) implements Bundled {}

  record ByAlias(@JsonAlias("nick") String name) {}

  /** Like a generated type, it reads and writes itself. */
  public record Own(int n) implements JsonValue {
    public static Own fromJson(JsonNode json) {
      return new Own(JsonFields.of(json).required("number", Conversion.of(Integer.class)));
    }

    @Override
    public JsonNode toJson() {
      return JsonFields.empty().put("number", n).toObject();
    }
  }

  record Outer(Own own) {}

  enum Numbered {
    TEN;

    @com.fasterxml.jackson.annotation.JsonValue
    int number() {
      return 10;
    }
  }

  record Ranked(@JsonAlias("rank") Numbered numbered, List<Level> levels) {}

  /** What Lombok makes of a class with its Value annotation. */
  public static final class Immutable {
    private final String name;
    private final int count;

    public Immutable(String name, int count) {
      this.name = name;
      this.count = count;
    }

    public String getName() {
      return name;
    }

    public int getCount() {
      return count;
    }
  }

  record Holder(List<Immutable> all) {}
}
