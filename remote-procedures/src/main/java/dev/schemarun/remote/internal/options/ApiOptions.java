package dev.schemarun.remote.internal.options;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** The values of the --api- flags for one call, over those that the program's author has set. */
public record ApiOptions(JsonNode given, JsonNode defaults) {
  /** The options that give a scheme's secret. If several name one scheme, the first wins. */
  private static final List<String> SECRET_OPTIONS =
      List.of("apiAuth", "apiAuthEnv", "apiAuthFile", "apiAuthCommand");

  /** Where one scheme's secret comes from: an option, and its value for that scheme. */
  record SecretSource(String option, String value) {}

  public static boolean skipsValidation(Context context) {
    return context.options().path("apiUnchecked").booleanValue(false);
  }

  /** Whether --api-header gives the body's label, which then replaces the document's. */
  public static boolean setsContentType(Context context) {
    return new ApiOptions(context.options(), MissingNode.getInstance())
        .header("Content-Type")
        .isPresent();
  }

  public Duration timeLimit() {
    return Duration.ofMillis(Math.round(given.path("apiTimeout").asDouble(60) * 1_000));
  }

  public boolean hasCredentials() {
    return !secrets().isEmpty() || !headers().isEmpty();
  }

  /** The schemes for which a secret has been given. Throws if one is not among the known. */
  public Set<String> schemesAmong(List<String> known) {
    // A name that is not a scheme may be the start of a secret that has an equals sign in it, so it
    // is not quoted.
    if (!known.containsAll(secrets().keySet())) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST,
          "a credential is given for a scheme that this API does not have; its schemes are "
              + String.join(", ", known));
    }
    return secrets().keySet();
  }

  /** The source of each secret that has been given, by its scheme. */
  Map<String, SecretSource> secrets() {
    Map<String, SecretSource> sources = new LinkedHashMap<>();
    for (JsonNode options : List.of(given, defaults)) {
      for (String option : SECRET_OPTIONS) {
        options
            .path(option)
            .forEachEntry((name, value) ->
                sources.putIfAbsent(name, new SecretSource(option, value.asString())));
      }
    }
    return sources;
  }

  Map<String, String> headers() {
    Map<String, String> headers = new LinkedHashMap<>();
    given.path("apiHeader").forEachEntry((name, value) -> headers.put(name, value.asString()));
    return headers;
  }

  Optional<String> header(String name) {
    return headers().entrySet().stream()
        .filter(header -> header.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
