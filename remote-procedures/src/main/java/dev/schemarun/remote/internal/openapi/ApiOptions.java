package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.Schema;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import tools.jackson.databind.JsonNode;

/** The values of the --api- flags for one call, over those that the program's author has set. */
record ApiOptions(JsonNode given, JsonNode defaults) {
  static final Schema SCHEMA = Schema.resource(ApiOptions.class, "options.json");

  static boolean skipsValidation(Context context) {
    return context.options().path("apiUnchecked").booleanValue(false);
  }

  boolean is(String option) {
    return given.path(option).booleanValue(false);
  }

  Duration timeLimit() {
    return Duration.ofMillis(Math.round(given.path("apiTimeout").asDouble() * 1_000));
  }

  /** The address that the operation's path is added to, without a slash at its end. */
  String baseUrl(Operation operation) {
    String chosen = given.path("apiUrl").asString(defaults.path("apiUrl").asString(""));
    URI document = operation.document().file();
    String server = operation.server();
    try {
      URI base = new URI(Urls.encode(chosen.isEmpty() ? server : chosen, "%:/?#@!$&'()*+,;=[]"));
      if (chosen.isEmpty() && Urls.isWebAddress(document)) {
        base = document.resolve(server.isEmpty() ? new URI("/") : base);
      }
      if (Urls.isWebAddress(base) && base.getRawQuery() == null && base.getRawFragment() == null) {
        return base.toString().replaceFirst("/+$", "");
      }
    } catch (URISyntaxException ignored) {
      // It is refused below, like any other address that cannot be used.
    }
    throw new ProcedureException(
        ErrorCode.BAD_REQUEST,
        chosen.isEmpty()
            ? "the document does not say where the API is; give its base URL, as in --api-url https://api.example.org"
                + (server.startsWith("/") ? server : "")
            : "--api-url must be an http or https URL, without a query, a user name or a password");
  }
}
