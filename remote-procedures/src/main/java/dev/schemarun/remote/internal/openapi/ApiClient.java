package dev.schemarun.remote.internal.openapi;

import static java.util.stream.Collectors.toSet;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Resource;
import dev.schemarun.remote.internal.http.Answer;
import dev.schemarun.remote.internal.http.HttpSender;
import dev.schemarun.remote.internal.http.RemoteRequest;
import dev.schemarun.remote.internal.options.ApiOptions;
import dev.schemarun.remote.internal.options.Credentials;
import dev.schemarun.remote.internal.options.SecretReader;
import dev.schemarun.schema.internal.support.UrlSecrets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Makes the calls of one document's procedures. Safe for many threads. */
final class ApiClient {
  private final JsonNode defaults;
  private final SecretReader secrets;
  private final Resource<HttpSender> sender;

  ApiClient(JsonNode defaults, Function<String, @Nullable String> variables) {
    this.defaults = defaults;
    this.secrets = new SecretReader(variables);
    this.sender = Resource.of(context -> new HttpSender(variables));
  }

  @Nullable Object call(OperationInput input, JsonNode values, Context context) throws Exception {
    ApiOptions options = new ApiOptions(context.options(), defaults);
    RequestWriter writer =
        new RequestWriter(input, values, suppliedProperties(input, context), context);
    String baseUrl = BaseUrl.of(input.operation(), options);
    Credentials credentials =
        Credentials.read(
            SecuritySchemes.of(input.operation(), options),
            options,
            secrets,
            UrlSecrets.possibleIn(baseUrl));
    RemoteRequest request = credentials.addTo(writer.toRequest(baseUrl));
    HttpSender http = context.get(sender);
    Function<RemoteRequest, Answer> send =
        next -> succeeded(http.send(next, options.timeLimit()), input.operation());
    Context guarded = credentials.guard(context);
    return credentials.guardResult(() -> {
      Answer answer = http.send(request, options.timeLimit());
      if (isUnchanged(answer, input.operation())) {
        answer.close();
        guarded.warn(answer + ", so there is no result");
        return null;
      }
      if (!answer.isSuccess() && !request.isSafe() && answer.request().isSafe()) {
        throw AnswerReader.failureOf(
            answer, "A 303 led there from " + request + ", which may have taken effect");
      }
      return resultOf(
          succeeded(answer, input.operation()), input.operation(), send, guarded, options);
    });
  }

  /** The request that a call would send, without its credentials. */
  JsonNode describe(OperationInput input, JsonNode values, Context context) {
    ApiOptions options = new ApiOptions(context.options(), defaults);
    RequestWriter writer =
        new RequestWriter(input, values, suppliedProperties(input, context), context);
    String baseUrl = BaseUrl.of(input.operation(), options);
    Credentials credentials =
        Credentials.masked(
            SecuritySchemes.of(input.operation(), options),
            options,
            secrets,
            UrlSecrets.possibleIn(baseUrl));
    RemoteRequest request = credentials.addTo(writer.toRequest(baseUrl));
    ObjectNode shown =
        JsonNodeFactory.instance
            .objectNode()
            .put("method", request.method())
            .put("url", credentials.hide(request.urlWithCredentials()));
    request.allHeaders().forEach(shown.putObject("headers")::put);
    return writer.shownBody().isMissingNode() ? shown : shown.set("body", writer.shownBody());
  }

  /** The properties whose parameters are sent anyway, by --api-header or as a credential. */
  Set<String> suppliedProperties(OperationInput input, Context context) {
    ApiOptions options = new ApiOptions(context.options(), defaults);
    Credentials credentials =
        Credentials.masked(
            SecuritySchemes.of(input.operation(), options), options, secrets, List.of());
    return input.fields().entrySet().stream()
        .filter(
            entry -> credentials.gives(entry.getValue().place(), entry.getValue().name(), options))
        .map(Map.Entry::getKey)
        .collect(toSet());
  }

  private static @Nullable Object resultOf(
      Answer answer,
      Operation operation,
      Function<RemoteRequest, Answer> send,
      Context context,
      ApiOptions options) {
    boolean isRaw = context.options().path("apiRaw").booleanValue(false);
    if (context.options().path("apiAllPages").booleanValue(false)) {
      if (!isRaw
          && (answer.nextPage().isPresent()
              || (AnswerReader.isJson(answer) && answer.request().method().equals("GET")))) {
        return new Pages(answer, send, context, options.timeLimit()).resultOf(operation);
      }
      if (answer.nextPage().isPresent()) {
        answer.close();
        throw new ProcedureException(
            ErrorCode.BAD_REQUEST,
            answer
                + " with a link to more pages, which --api-raw cannot join; leave out that flag or --api-all-pages");
      }
    }
    return isRaw
        ? AnswerReader.contentOf(answer)
        : AnswerReader.resultOf(answer, operation, context);
  }

  /**
   * Whether the status is a 304 that was to be expected, because the request set a condition or the
   * document lists it for a change, as for starting what is running.
   */
  private static boolean isUnchanged(Answer answer, Operation operation) {
    return answer.status() == 304
        && (Stream.of("If-None-Match", "If-Modified-Since")
                .anyMatch(answer.request().allHeaders()::containsKey)
            || (!answer.request().isSafe() && operation.own().get("responses").has("304")));
  }

  private static Answer succeeded(Answer answer, Operation operation) {
    if (answer.isSuccess()) {
      return answer;
    }

    boolean lacksCredential =
        !answer.request().hasCredentials() && (answer.status() == 401 || answer.status() == 403);
    throw AnswerReader.failureOf(
        answer,
        lacksCredential ? "No credential was sent; " + SecuritySchemes.advice(operation) : "");
  }
}
