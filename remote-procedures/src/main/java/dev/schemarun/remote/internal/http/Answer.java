package dev.schemarun.remote.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.internal.support.LineReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;

/**
 * A response whose body has not been read yet. Reading it throws {@link ProcedureException} if the
 * connection breaks or stalls. Close it.
 */
public final class Answer implements AutoCloseable {

  private final RemoteRequest request;
  private final ClassicHttpResponse response;
  private final Deadline deadline;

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
          header.getValue(),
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

  /**
   * Reads the body up to one byte past the limit, so that the caller can tell whether there was
   * more.
   */
  public byte[] read(int mostBytes) {
    return deadline.await(() -> body().readNBytes(mostBytes + 1));
  }

  /**
   * Copies the body as it comes. A download may take long, so the time limit applies only to each
   * wait for more.
   */
  public void copyTo(OutputStream out) throws IOException {
    deadline.applyTo(Deadline.Scope.EACH_READ);
    InputStream in = deadline.await(this::body);
    byte[] buffer = new byte[64 * 1024];
    for (int count = 0; count >= 0; count = deadline.await(() -> in.read(buffer))) {
      if (count > 0) {
        out.write(buffer, 0, count);
        out.flush();
      }
    }
  }

  /**
   * The body's server-sent events. They may be far apart, so no time limit applies. Closing the
   * stream closes this answer.
   */
  public Stream<ServerEvent> events() {
    deadline.applyTo(Deadline.Scope.NOTHING);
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

  Optional<Instant> date(String name) {
    return Optional.ofNullable(DateUtils.parseStandardDate(header(name)));
  }

  private InputStream body() throws IOException {
    if (!hasBody()) {
      return InputStream.nullInputStream();
    }
    String encoding = header("Content-Encoding").toLowerCase(Locale.ROOT);
    if (!List.of("", "identity", "gzip", "x-gzip").contains(encoding)) {
      throw new IOException("the answer has the encoding " + encoding + ", which cannot be read");
    }
    InputStream raw = response.getEntity().getContent();
    return encoding.endsWith("gzip") ? GzipBody.of(raw) : raw;
  }
}
