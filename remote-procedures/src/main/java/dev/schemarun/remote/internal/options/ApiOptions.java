package dev.schemarun.remote.internal.options;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The values of the --api- flags for one call, over those that the program's author has set. */
public record ApiOptions(JsonNode given, JsonNode defaults) {
  /** The options that give a scheme's secret. If several name one scheme, the first wins. */
  private static final List<String> SOURCES =
      List.of("apiAuth", "apiAuthEnv", "apiAuthFile", "apiAuthCommand");

  /** Where one scheme's secret comes from: an option, and its value for that scheme. */
  public record Source(String option, String value) {}

  public static boolean skipsValidation(Context context) {
    return context.options().path("apiUnchecked").booleanValue(false);
  }

  public boolean is(String option) {
    return given.path(option).booleanValue(false);
  }

  public Duration timeLimit() {
    return Duration.ofMillis(Math.round(given.path("apiTimeout").asDouble(60) * 1_000));
  }

  /**
   * The source of each secret that has been given, by its scheme. Throws if one is for none of
   * these schemes.
   */
  public Map<String, Source> sources(List<String> schemes) {
    Map<String, Source> sources = new LinkedHashMap<>();
    for (String option : SOURCES) {
      given
          .path(option)
          .forEachEntry(
              (name, value) -> sources.putIfAbsent(name, new Source(option, value.asString())));
    }
    defaults
        .path("apiAuthEnv")
        .forEachEntry(
            (name, variable) ->
                sources.putIfAbsent(name, new Source("apiAuthEnv", variable.asString())));
    // A name that is not a scheme may be the start of a secret that has an equals sign in it, so it
    // is not quoted.
    if (!schemes.containsAll(sources.keySet())) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST,
          "a credential is given for a scheme that this API does not have; its schemes are "
              + String.join(", ", schemes));
    }
    return sources;
  }
}
