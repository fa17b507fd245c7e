package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a procedure answers over REST, and what OpenAPI says of it. Immutable: each method that
 * takes an argument returns a changed copy.
 *
 * <pre>{@code
 * Procedure.query("get").route(Route.get("/todos/{id}").summary("Get a to-do"))
 * }</pre>
 */
public final class Route {
  private final String method;
  private final String path;
  private boolean isEnabled = true;
  private boolean isDeprecated;
  private String summary = "";
  private String description = "";
  private String successDescription = "Successful response";
  private int successStatus = 200;
  private List<String> tags = List.of();
  private Map<ErrorCode, String> errorDescriptions = Map.of();
  private List<ErrorCode> errorResponses = List.of();
  private List<String> contentTypes =
      List.of("application/json", "application/x-www-form-urlencoded");
  private @Nullable Schema requestHeaders;
  private @Nullable Schema responseHeaders;

  private Route(String method, String path) {
    if (!path.startsWith("/")) {
      throw new IllegalArgumentException("the path '" + path + "' must start with '/'");
    }
    this.method = method;
    this.path = path;
  }

  /**
   * A GET route. In any path, a segment such as <code>{id}</code> gives the property of that name.
   */
  public static Route get(String path) {
    return new Route("GET", path);
  }

  public static Route post(String path) {
    return new Route("POST", path);
  }

  public static Route put(String path) {
    return new Route("PUT", path);
  }

  public static Route patch(String path) {
    return new Route("PATCH", path);
  }

  public static Route delete(String path) {
    return new Route("DELETE", path);
  }

  public String method() {
    return method;
  }

  public String path() {
    return path;
  }

  /** A route that is not enabled is neither served nor documented. */
  public Route enabled(boolean enabled) {
    return with(copy -> copy.isEnabled = enabled);
  }

  public boolean isEnabled() {
    return isEnabled;
  }

  /** Marks the route as deprecated, even if its procedure is not. */
  public Route deprecated(boolean deprecated) {
    return with(copy -> copy.isDeprecated = deprecated);
  }

  public boolean isDeprecated() {
    return isDeprecated;
  }

  /** A line for lists of operations. */
  public Route summary(String text) {
    return with(copy -> copy.summary = text.strip());
  }

  public String summary() {
    return summary;
  }

  /** A description in place of the procedure's. */
  public Route description(String text) {
    return with(copy -> copy.description = text.strip());
  }

  public String description() {
    return description;
  }

  /** Describes the response to a call that succeeds. */
  public Route successDescription(String text) {
    return with(copy -> copy.successDescription = text.strip());
  }

  public String successDescription() {
    return successDescription;
  }

  /** The status of a call that succeeds, such as 201. With 204 the result is not sent. */
  public Route successStatus(int status) {
    if (status < 200 || status > 204) {
      throw new IllegalArgumentException("a success status must be from 200 to 204, got " + status);
    }
    return with(copy -> copy.successStatus = status);
  }

  public int successStatus() {
    return successStatus;
  }

  /** The headings under which the operation is listed. */
  public Route tags(List<String> names) {
    return with(copy -> copy.tags = List.copyOf(names));
  }

  public List<String> tags() {
    return tags;
  }

  /**
   * Documents errors that the handler may throw, without saying when they happen.
   *
   * @deprecated Use {@link #errorResponse}, which also says when an error happens.
   */
  @Deprecated
  public Route errorResponses(List<ErrorCode> codes) {
    return with(copy -> copy.errorResponses = List.copyOf(codes));
  }

  public List<ErrorCode> errorResponses() {
    return errorResponses;
  }

  /** Documents an error that the handler may throw, and says when it happens. */
  public Route errorResponse(ErrorCode code, String description) {
    Map<ErrorCode, String> all = new HashMap<>(errorDescriptions);
    all.put(code, description.strip());
    return with(copy -> copy.errorDescriptions = Map.copyOf(all));
  }

  public Map<ErrorCode, String> errorDescriptions() {
    return errorDescriptions;
  }

  /**
   * The body types that are accepted; JSON and forms by default. In multipart/form-data, each part
   * is a property. A body of any other type, or of a range such as image/*, is the input's one
   * string that has a contentEncoding or a contentMediaType.
   */
  public Route contentTypes(List<String> types) {
    List<String> lower = types.stream().map(type -> type.toLowerCase(Locale.ROOT)).toList();
    if (lower.isEmpty()
        || !lower.stream().allMatch(type -> type.matches("\\*/\\*|[\\w.+-]+/(\\*|[\\w.+-]+)"))) {
      throw new IllegalArgumentException(
          "content types must be such as application/json, got " + types);
    }
    return with(copy -> copy.contentTypes = lower);
  }

  public List<String> contentTypes() {
    return contentTypes;
  }

  /** An object schema with a property for each request header. Requests are held to it. */
  public Route requestHeaders(Schema schema) {
    return with(copy -> copy.requestHeaders = requireNonNull(schema, "schema"));
  }

  public Optional<Schema> requestHeaders() {
    return Optional.ofNullable(requestHeaders);
  }

  /** An object schema that documents the response headers which hooks set. */
  public Route responseHeaders(Schema schema) {
    return with(copy -> copy.responseHeaders = requireNonNull(schema, "schema"));
  }

  public Optional<Schema> responseHeaders() {
    return Optional.ofNullable(responseHeaders);
  }

  private Route with(Consumer<Route> change) {
    Route copy = new Route(method, path);
    copy.isEnabled = isEnabled;
    copy.isDeprecated = isDeprecated;
    copy.summary = summary;
    copy.description = description;
    copy.successDescription = successDescription;
    copy.tags = tags;
    copy.successStatus = successStatus;
    copy.errorDescriptions = errorDescriptions;
    copy.errorResponses = errorResponses;
    copy.contentTypes = contentTypes;
    copy.requestHeaders = requestHeaders;
    copy.responseHeaders = responseHeaders;
    change.accept(copy);
    return copy;
  }
}
