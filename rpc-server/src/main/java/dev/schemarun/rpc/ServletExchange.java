package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.http.Exchange;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.rpc.internal.http.RequestHead;
import dev.schemarun.schema.internal.support.MediaTypes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One of a servlet container's requests. */
record ServletExchange(HttpServletRequest request, HttpServletResponse response, RequestHead head)
    implements Exchange {
  static ServletExchange of(HttpServletRequest request, HttpServletResponse response) {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : Collections.list(request.getHeaderNames())) {
      headers.put(name, String.join(", ", Collections.list(request.getHeaders(name))));
    }
    boolean isPrefix = request.getHttpServletMapping().getPattern().endsWith("/*");
    String mount = request.getContextPath() + (isPrefix ? request.getServletPath() : "");
    // The container's own path is decoded, so the mount's segments are cut from the raw one.
    int depth = mount.split("/", -1).length - 1;
    RequestHead head =
        new RequestHead(
            request.getMethod(),
            request.getScheme(),
            mount,
            request.getRequestURI().replaceFirst("^(/[^/]*){" + depth + "}", ""),
            requireNonNullElse(request.getQueryString(), ""),
            requireNonNullElse(request.getRemoteAddr(), ""),
            name -> Optional.ofNullable(headers.get(name)),
            null);
    return new ServletExchange(request, response, head);
  }

  /**
   * The request's body. If a servlet filter has asked for a parameter, the container has already
   * consumed a form's body, so the form is rebuilt from the parameters.
   */
  @Override
  public InputStream body() throws IOException {
    PushbackInputStream in = new PushbackInputStream(request.getInputStream());
    int first = in.read();
    if (first >= 0) {
      in.unread(first);
      return in;
    }
    boolean isForm =
        MediaTypes.bare(requireNonNullElse(request.getContentType(), "")).equals(MediaTypes.FORM);
    return isForm ? new ByteArrayInputStream(form().getBytes(UTF_8)) : in;
  }

  /**
   * Rebuilds a form from the container's parameters. For each key the container lists the query's
   * values first, so those are skipped.
   */
  private String form() {
    List<Payload.Pair> inQuery = Payload.pairs(head.query());
    StringJoiner form = new StringJoiner("&");
    for (Map.Entry<String, String[]> parameter : request.getParameterMap().entrySet()) {
      String name = parameter.getKey();
      String key = asSent(name);
      long fromQuery =
          inQuery.stream()
              .filter(pair -> pair.key().equals(key) || pair.key().equals(name))
              .count();
      Stream.of(parameter.getValue())
          .skip(fromQuery)
          .forEach(value -> form.add(Payload.encode(key, asSent(value))));
    }
    return form.toString();
  }

  /**
   * Undoes a wrong decoding. If the request named no charset, the container may have read UTF-8 as
   * Latin-1.
   */
  private String asSent(String text) {
    if (text.indexOf('\uFFFD') >= 0) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "the form is not percent-encoded UTF-8");
    }
    String asUtf8 = new String(text.getBytes(ISO_8859_1), UTF_8);
    boolean wasMisread =
        !"UTF-8".equalsIgnoreCase(request.getCharacterEncoding())
            && ISO_8859_1.newEncoder().canEncode(text)
            && asUtf8.indexOf('\uFFFD') < 0;
    return wasMisread ? asUtf8 : text;
  }

  @Override
  public void send(int status, Map<String, List<String>> fields, byte[] body) throws IOException {
    response.setContentLength(body.length);
    open(status, fields).write(body);
  }

  @Override
  public OutputStream open(int status, Map<String, List<String>> fields) throws IOException {
    response.setStatus(status);
    fields.forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
    return response.getOutputStream();
  }

  @Override
  public void finish() throws IOException {
    response.getOutputStream().close();
  }
}
