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
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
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

  /**
   * A copy's bytes are read only when they are wanted, because two large copies may not fit in
   * memory.
   */
  private record Copy(JsonNode about, Supplier<byte[]> bytes, boolean isDownloaded) {
    URI address() {
      return URI.create(about.path("address").asString(""));
    }
  }

  /** The variables say where the cache is, and which proxy to use. */
  public DocumentCache(Function<String, @Nullable String> variables) {
    this.variables = variables;
  }

  /**
   * What the parser makes of the document, which it gets with the address that redirects have led
   * to. A document that the parser refuses is not kept. Throws {@link ProcedureException} if it
   * cannot be had.
   */
  public <T> T get(URI url, BiFunction<URI, byte[], T> parser) {
    CacheFile file = new CacheFile(variables, "documents", url.toString());
    Copy kept = read(file, url).orElse(null);
    Copy copy =
        kept != null && kept.about.path("freshUntil").asLong(0) > System.currentTimeMillis()
            ? kept
            : download(url, kept);
    try {
      byte[] bytes = copy.bytes.get();
      T document = parser.apply(copy.address(), bytes);
      if (copy.about
          .path("Cache-Control")
          .asString("")
          .toLowerCase(Locale.ROOT)
          .contains("no-store")) {
        file.delete();
      } else if (kept == null || !copy.about.equals(kept.about)) {
        file.write((ExactJson.write(copy.about) + "\n").getBytes(UTF_8), bytes);
      }
      return document;
    } catch (RuntimeException e) {
      file.delete();
      if (!copy.isDownloaded) {
        // It was the kept copy that is bad, and the server may have a good one.
        Copy fresh = download(url, null);
        return parser.apply(fresh.address(), fresh.bytes.get());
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
      byte[] bytes = unchanged != null ? new byte[0] : answer.readDocument();
      ObjectNode about =
          JsonNodeFactory.instance
              .objectNode()
              .put("url", url.toString())
              .put("address", address)
              .put(
                  "length",
                  unchanged != null ? unchanged.about.path("length").asInt(0) : bytes.length);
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
      about.put("freshUntil", System.currentTimeMillis() + lifetime.toMillis());
      return unchanged != null
          ? new Copy(about, unchanged.bytes, false)
          : new Copy(about, () -> bytes, true);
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
      JsonNode about = aboutIn(in);
      return about.path("url").asString("").equals(url.toString())
          ? Optional.of(new Copy(about, () -> bytesIn(file, about), false))
          : Optional.empty();
    } catch (IOException | UnreadableException e) {
      return Optional.empty();
    }
  }

  /**
   * Throws if the file is cut short, or another runner has replaced it since it was first opened.
   */
  private static byte[] bytesIn(CacheFile file, JsonNode about) {
    int length = about.path("length").asInt(-1);
    try (InputStream in = new BufferedInputStream(file.open())) {
      if (aboutIn(in).equals(about) && length >= 0 && length <= LargeBytes.MOST) {
        byte[] bytes = new byte[length];
        if (in.readNBytes(bytes, 0, length) == length && in.read() < 0) {
          return bytes;
        }
      }
      throw new UnreadableException("the kept copy is damaged");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode aboutIn(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
      line.write(next);
    }
    return ExactJson.read(line.toString(UTF_8));
  }
}
