package dev.schemarun.rpc;

import dev.schemarun.rpc.internal.HttpService;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * An API in a Jakarta Servlet container. Map it to a pattern that ends in {@code /*}. To name it in
 * {@code web.xml} or an annotation, extend it with a constructor that takes nothing.
 */
@SuppressWarnings("exports")
public class ApiServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient HttpApi api;
  private transient volatile HttpService service;

  /** A servlet for the API. */
  public ApiServlet(HttpApi api) {
    this.api = api;
    this.service = api.newServletService();
  }

  @Override
  protected final void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    service.handle(ServletExchange.of(request, response));
  }

  /**
   * Ends streams, waits for the calls in flight, and closes their resources. A container may start
   * the servlet again.
   */
  @Override
  public void destroy() {
    try (HttpService ending = service) {
      ending.drain();
    } finally {
      service = api.newServletService();
    }
  }
}
