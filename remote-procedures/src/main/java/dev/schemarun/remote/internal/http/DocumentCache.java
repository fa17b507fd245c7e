package dev.schemarun.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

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
   * The document, up to one byte past the limit. Throws {@link ProcedureException} if it cannot be
   * had.
   */
  public byte[] get(URI url) {
    CacheFile file = new CacheFile(variables, "documents", url.toString());
    Copy kept = read(file, url).orElse(null);
    if (kept != null && kept.about.path("freshUntil").asLong(0) > System.currentTimeMillis()) {
      return kept.bytes;
    }
    try (HttpSender sender = new HttpSender(variables);
        Answer answer = sender.send(RemoteRequest.get(url, conditionsOf(kept)), TIME_LIMIT)) {
      Copy unchanged = answer.status() == 304 ? kept : null;
      if (answer.status() != 200 && unchanged == null) {
        throw new ProcedureException(ErrorCode.BAD_GATEWAY, answer.toString());
      }
      byte[] bytes = unchanged != null ? unchanged.bytes : answer.read(mostBytes);
      ObjectNode about =
          unchanged != null ? (ObjectNode) unchanged.about : JsonNodeFactory.instance.objectNode();
      for (String name : List.of("ETag", "Last-Modified", "Cache-Control")) {
        about.put(
            name,
            answer.header(name).isEmpty() ? about.path(name).asString("") : answer.header(name));
      }
      String control = about.get("Cache-Control").asString().toLowerCase(Locale.ROOT);
      about
          .put("url", url.toString())
          .put("length", bytes.length)
          .put("freshUntil", System.currentTimeMillis() + lifetime(answer, control).toMillis());
      if (control.contains("no-store")) {
        file.delete();
      } else {
        file.write((ExactJson.write(about) + "\n").getBytes(UTF_8), bytes);
      }
      return bytes;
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
    if (control.contains("no-cache")) {
      return Duration.ZERO;
    }
    Matcher maxAge = MAX_AGE.matcher(control);
    Instant sent = answer.date("Date").orElseGet(Instant::now);
    Duration whole =
        maxAge.find()
            ? Duration.ofSeconds(Long.parseLong(maxAge.group(1)))
            : Duration.between(sent, answer.date("Expires").orElse(sent));
    return answer.header("Age").matches("\\d{1,10}")
        ? whole.minusSeconds(Long.parseLong(answer.header("Age")))
        : whole;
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
