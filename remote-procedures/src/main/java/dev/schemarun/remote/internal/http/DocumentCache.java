package dev.schemarun.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Downloads documents, and keeps them on disk by HTTP's rules. A copy is used without asking only
 * for as long as its server allowed. After that the server is asked whether it has changed.
 *
 * <p>Each copy is one file. Its first line is JSON that describes it, and the document's bytes
 * follow.
 */
public final class DocumentCache {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);
  private static final Pattern MAX_AGE = Pattern.compile("(?:^|[ ,])max-age=\"?(\\d{1,10})");

  private final Function<String, @Nullable String> variables;
  private final int mostBytes;

  @SuppressWarnings("ArrayRecordComponent")
  private record Copy(JsonNode about, byte[] bytes) {}

  /** The variables say where the cache is, and which proxy to use. */
  public DocumentCache(Function<String, @Nullable String> variables, int mostBytes) {
    this.variables = variables;
    this.mostBytes = mostBytes;
  }

  /**
   * What the parser makes of the document, which it gets up to one byte past the limit. A document
   * that the parser refuses is not kept. Throws {@link ProcedureException} if it cannot be had.
   */
  public <T> T get(URI url, Function<byte[], T> parser) {
    CacheFile file = new CacheFile(variables, "documents", url.toString());
    Copy kept = read(file, url).orElse(null);
    Copy copy =
        kept != null && kept.about.path("freshUntil").asLong(0) > System.currentTimeMillis()
            ? kept
            : download(url, kept);
    try {
      T document = parser.apply(copy.bytes);
      if (copy.about
          .path("Cache-Control")
          .asString("")
          .toLowerCase(Locale.ROOT)
          .contains("no-store")) {
        file.delete();
      } else if (kept == null || !copy.about.equals(kept.about)) {
        file.write((ExactJson.write(copy.about) + "\n").getBytes(UTF_8), copy.bytes);
      }
      return document;
    } catch (RuntimeException e) {
      file.delete();
      if (kept != null && Arrays.equals(copy.bytes, kept.bytes)) {
        // It was the kept copy that is bad, and the server may have a good one.
        return parser.apply(download(url, null).bytes);
      }
      throw e;
    }
  }

  /**
   * What a redirect leads to may change at any time, so such a copy is never fresh, and its
   * validators count only at the same address.
   */
  private Copy download(URI url, @Nullable Copy kept) {
    try (HttpSender sender = new HttpSender(variables);
        Answer answer = sender.send(RemoteRequest.get(url, conditionsOf(kept)), TIME_LIMIT)) {
      String address = answer.request().url().toString();
      Copy unchanged = answer.status() == 304 ? kept : null;
      if (unchanged != null && !unchanged.about.path("address").asString("").equals(address)) {
        return download(url, null);
      }
      if (answer.status() != 200 && unchanged == null) {
        throw new ProcedureException(ErrorCode.BAD_GATEWAY, answer.toString());
      }
      byte[] bytes = unchanged != null ? unchanged.bytes : answer.read(mostBytes);
      ObjectNode about =
          JsonNodeFactory.instance
              .objectNode()
              .put("url", url.toString())
              .put("address", address)
              .put("length", bytes.length);
      for (String name : List.of("ETag", "Last-Modified", "Cache-Control")) {
        boolean isKept = unchanged != null && answer.header(name).isEmpty();
        about.put(
            name,
            isKept ? requireNonNull(unchanged).about.path(name).asString("") : answer.header(name));
      }
      Duration lifetime =
          address.equals(url.toString())
              ? lifetime(answer, about.get("Cache-Control").asString().toLowerCase(Locale.ROOT))
              : Duration.ZERO;
      return new Copy(
          about.put("freshUntil", System.currentTimeMillis() + lifetime.toMillis()), bytes);
    }
  }

  private static Map<String, String> conditionsOf(@Nullable Copy kept) {
    Map<String, String> headers =
        new HashMap<>(Map.of("Accept", "application/json, application/yaml, */*;q=0.5"));
    if (kept != null) {
      headers.put("If-None-Match", kept.about.path("ETag").asString(""));
      headers.put("If-Modified-Since", kept.about.path("Last-Modified").asString(""));
      headers.values().removeIf(value -> !value.matches("[ -~]+"));
    }
    return headers;
  }

  /** How much longer the answer may be used without asking. */
  private static Duration lifetime(Answer answer, String control) {
    if (control.contains("no-cache") || answer.header("Vary").contains("*")) {
      return Duration.ZERO;
    }
    Matcher maxAge = MAX_AGE.matcher(control);
    Instant sent = answer.date("Date").orElseGet(Instant::now);
    Duration whole =
        maxAge.find()
            ? Duration.ofSeconds(Long.parseLong(maxAge.group(1)))
            : Duration.between(sent, answer.date("Expires").orElse(sent));
    // RFC 9111, 4.2.3: the age is what caches on the way report, or the time since its date if that
    // is more.
    String reported = answer.header("Age").split(",", 2)[0].strip();
    Duration age =
        Duration.ofSeconds(
            reported.matches("\\d{1,10}")
                ? Long.parseLong(reported)
                : reported.matches("\\d+") ? whole.toSeconds() : 0);
    return whole.minus(Collections.max(List.of(age, Duration.between(sent, Instant.now()))));
  }

  /** A file that is damaged, or that holds another URL with the same hash, counts as absent. */
  private static Optional<Copy> read(CacheFile file, URI url) {
    try (InputStream in = new BufferedInputStream(file.open())) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
        line.write(next);
      }
      Copy copy = new Copy(ExactJson.read(line.toString(UTF_8)), in.readAllBytes());
      boolean isWhole = copy.about.path("length").asInt(-1) == copy.bytes.length;
      return isWhole && copy.about.path("url").asString("").equals(url.toString())
          ? Optional.of(copy)
          : Optional.empty();
    } catch (IOException | UnreadableException e) {
      return Optional.empty();
    }
  }
}
