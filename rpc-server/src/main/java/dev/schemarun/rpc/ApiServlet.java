package dev.schemarun.rpc;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.rpc.internal.HttpService;
import dev.schemarun.rpc.internal.exchange.Exchange;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An API in a Jakarta Servlet container. Map it to a pattern that ends in {@code /*}. To name it in
 * {@code web.xml} or an annotation, extend it with a constructor that takes nothing.
 */
@SuppressWarnings("exports")
public class ApiServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient HttpService service;

  /** A servlet for the API. */
  public ApiServlet(HttpApi api) {
    this.service = api.newService();
  }

  @Override
  protected final void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    service.handle(new ServletExchange(request, response));
  }

  @Override
  public void destroy() {
    service.setStopping(true);
    service.setStopping(false);
  }

  private record ServletExchange(HttpServletRequest request, HttpServletResponse response)
      implements Exchange {
    @Override
    public String method() {
      return request.getMethod();
    }

    @Override
    public String mount() {
      boolean isPrefix = request.getHttpServletMapping().getPattern().endsWith("/*");
      return request.getContextPath() + (isPrefix ? request.getServletPath() : "");
    }

    /** The container's own path is decoded, so the mount's segments are cut from the raw one. */
    @Override
    public String path() {
      int depth = mount().split("/", -1).length - 1;
      return request.getRequestURI().replaceFirst("^(/[^/]*){" + depth + "}", "");
    }

    @Override
    public String query() {
      return requireNonNullElse(request.getQueryString(), "");
    }

    @Override
    public Optional<String> header(String name) {
      List<String> values = Collections.list(request.getHeaders(name));
      return values.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", values));
    }

    @Override
    public InputStream body() throws IOException {
      return request.getInputStream();
    }

    @Override
    public void send(int status, Map<String, List<String>> headers, byte[] body)
        throws IOException {
      response.setContentLength(body.length);
      open(status, headers).write(body);
    }

    @Override
    public OutputStream open(int status, Map<String, List<String>> headers) throws IOException {
      response.setStatus(status);
      headers.forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
      return response.getOutputStream();
    }
  }
}
