package dev.schemarun.remote.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.internal.support.LineReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.jspecify.annotations.Nullable;

/**
 * A response whose body has not been read yet. Reading it throws {@link ProcedureException} if the
 * connection breaks or stalls. Close it.
 */
public final class Answer implements AutoCloseable {

  /** Ends the message about a body that could not be read. */
  static final String RAW_HINT = "; --api-raw gives the bytes as they come";

  private static final int MOST_BYTES_SHOWN = 64 << 10;
  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([\\w.:+-]+)");

  private final RemoteRequest request;
  private final ClassicHttpResponse response;
  private final Deadline deadline;
  private @Nullable PushbackInputStream body;

  Answer(RemoteRequest request, ClassicHttpResponse response, Deadline deadline) {
    this.request = request;
    this.response = response;
    this.deadline = deadline;
  }

  /** The request that this answers, which after a redirect is not the first one. */
  public RemoteRequest request() {
    return request;
  }

  public int status() {
    return response.getCode();
  }

  /**
   * Whether the status says that the request was carried out. A redirect that was not followed does
   * not.
   */
  public boolean isSuccess() {
    return status() / 100 == 2;
  }

  /** The code that is nearest to the status of a failure. */
  public ErrorCode errorCode() {
    int nearest = status() == 410 ? 404 : status();
    return Stream.of(ErrorCode.values())
        .filter(code -> code.httpStatus() == nearest && code != ErrorCode.PARSE_ERROR)
        .findFirst()
        .orElse(status() / 100 == 4 ? ErrorCode.BAD_REQUEST : ErrorCode.BAD_GATEWAY);
  }

  /** The status with its reason, such as "404 Not Found". */
  public String statusLine() {
    return (status() + " " + requireNonNullElse(response.getReasonPhrase(), "")).strip();
  }

  /**
   * The headers by their names in lower case. The values of a repeated header are joined with
   * commas.
   */
  public Map<String, String> headers() {
    Map<String, String> all = new LinkedHashMap<>();
    for (Header header : response.getHeaders()) {
      all.merge(
          header.getName().toLowerCase(Locale.ROOT),
          textOf(header.getValue()),
          (one, other) -> one + ", " + other);
    }
    return all;
  }

  /** The header's value; empty if there is none. */
  public String header(String name) {
    return headers().getOrDefault(name.toLowerCase(Locale.ROOT), "");
  }

  /** Where the Link header says that the next page is, if it does. */
  public Optional<URI> nextPage() {
    return LinkHeader.nextIn(header("Link"), request.url())
        .map(next -> Urls.follow(request.url(), next));
  }

  public boolean hasBody() {
    return response.getEntity() != null && response.getEntity().getContentLength() != 0;
  }

  /** Whether the body has no bytes. If its length is not declared, this waits for the first. */
  public boolean isEmpty() {
    return deadline.await(() -> {
      byte[] first = body().readNBytes(1);
      body().unread(first);
      return first.length == 0;
    });
  }

  /**
   * Reads the body up to one byte past the limit, so that the caller can tell whether there was
   * more.
   */
  public byte[] read(int mostBytes) {
    return deadline.await(() -> body().readNBytes(mostBytes + 1));
  }

  /** The whole body of a document, which may be large. */
  byte[] readDocument() {
    return deadline.await(() -> LargeBytes.read(body()));
  }

  /** The start of the body as text, for a message. It says so if the rest is cut. */
  public String startOfText() {
    byte[] bytes = read(MOST_BYTES_SHOWN);
    return new String(bytes, charsetOf(bytes)).strip()
        + (bytes.length > MOST_BYTES_SHOWN ? " (the rest is cut)" : "");
  }

  /** The failure for a body that cannot be read. It says that the server did answer. */
  public ProcedureException unreadable(ErrorCode code, String reason) {
    return new ProcedureException(code, this + ", but " + reason + RAW_HINT);
  }

  /** Takes the time limit off the rest of the body, whose parts may come any time apart. */
  public void waitWithoutLimit() {
    deadline.applyTo(Deadline.Scope.NOTHING);
  }

  /** A download may take long, so this applies the time limit only to each wait for more. */
  public void limitEachWait() {
    deadline.applyTo(Deadline.Scope.EACH_READ);
  }

  /** Copies the body as it comes. */
  public void copyTo(OutputStream out) throws IOException {
    InputStream in = deadline.await(this::body);
    byte[] buffer = new byte[64 * 1024];
    for (int count = 0; count >= 0; count = deadline.await(() -> in.read(buffer))) {
      if (count > 0) {
        out.write(buffer, 0, count);
        out.flush();
      }
    }
  }

  /** The body's server-sent events. Closing the stream closes this answer. */
  public Stream<ServerEvent> events() {

    LineReader lines = new LineReader(deadline.await(this::body), true);
    return Stream.generate(() -> deadline.await(() -> ServerEvent.next(lines)))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .onClose(this::close);
  }

  @Override
  public void close() {
    deadline.hangUp();
  }

  /** Names the request and the status, as in "GET https://api.example/x answered 200 OK". */
  @Override
  public String toString() {
    return request + " answered " + statusLine();
  }

  <T> T await(Deadline.Step<T> step) {
    return deadline.await(step);
  }

  /** The charset that the answer declares, if Java knows it; else UTF-8. */
  Charset charset() {
    Matcher declared = CHARSET.matcher(header("Content-Type"));
    try {
      return declared.find() ? Charset.forName(declared.group(1)) : UTF_8;
    } catch (IllegalArgumentException e) {
      return UTF_8;
    }
  }

  /**
   * The charset of these bytes of the body. Many servers declare Latin-1 by default and send UTF-8,
   * which text in Latin-1 almost never passes for.
   */
  Charset charsetOf(byte[] bytes) {
    boolean isDoubtful = charset().equals(ISO_8859_1) || charset().equals(US_ASCII);
    return isDoubtful && isUtf8(bytes) ? UTF_8 : charset();
  }

  /** A header's bytes have been read as Latin-1, but most servers mean UTF-8. */
  private static String textOf(String header) {
    byte[] bytes = header.getBytes(ISO_8859_1);
    return isUtf8(bytes) ? new String(bytes, UTF_8) : header;
  }

  private static boolean isUtf8(byte[] bytes) {
    return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
  }

  Optional<Instant> date(String name) {
    return Optional.ofNullable(DateUtils.parseStandardDate(header(name)));
  }

  /** The body, unpacked. Up to two bytes can be put back. */
  PushbackInputStream body() throws IOException {
    if (body == null) {
      String encoding = header("Content-Encoding").toLowerCase(Locale.ROOT);
      if (hasBody() && !List.of("", "identity", "gzip", "x-gzip").contains(encoding)) {
        throw new IOException("the answer has the encoding " + encoding + ", which cannot be read");
      }
      InputStream raw =
          hasBody() ? response.getEntity().getContent() : InputStream.nullInputStream();
      body = new PushbackInputStream(encoding.endsWith("gzip") ? GzipBody.of(raw) : raw, 2);
    }
    return body;
  }
}
