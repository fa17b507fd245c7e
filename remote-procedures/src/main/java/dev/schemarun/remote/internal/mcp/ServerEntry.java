package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.remote.internal.options.SecretHider;
import dev.schemarun.schema.internal.support.ArgumentSecrets;
import dev.schemarun.schema.internal.support.UrlSecrets;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to reach one server: by a command, or else by a URL.
 *
 * @param title names the server in messages, as in "the server 'disk'"
 * @param variables what the command gets on top of this process's environment
 * @param unset the variables of this process that the command does not get
 * @param folder where the command runs; empty for the working folder
 * @param offers whether the tool of a name is to be a procedure
 * @param secrets the values that no message may show
 */
public record ServerEntry(
    String title,
    List<String> command,
    Map<String, String> variables,
    Set<String> unset,
    String folder,
    @Nullable URI url,
    Map<String, String> headers,
    Predicate<String> offers,
    List<String> secrets) {
  /** Any key in its URL or among its arguments is a secret too. */
  public ServerEntry {
    String arguments = String.join(" ", command);
    secrets =
        Stream.of(
                secrets,
                UrlSecrets.possibleIn(url + " " + arguments),
                ArgumentSecrets.in(arguments))
            .flatMap(List::stream)
            .toList();
  }

  /** The title names only the program, because its arguments may hold secrets. */
  public static ServerEntry ofCommand(List<String> command, Map<String, String> variables) {
    if (command.isEmpty() || command.get(0).isEmpty()) {
      throw new IllegalArgumentException("a server's command cannot be empty");
    }
    return new ServerEntry(
        "the server '" + command.get(0) + "'",
        List.copyOf(command),
        Map.copyOf(variables),
        Set.of(),
        "",
        null,
        Map.of(),
        tool -> true,
        List.copyOf(variables.values()));
  }

  public static ServerEntry ofUrl(URI url, Map<String, String> headers) {
    if (!Urls.isWebAddress(url)) {
      throw new IllegalArgumentException(
          "a server's URL must be http or https, without a user name or a password");
    }
    return new ServerEntry(
        "the server at " + Urls.withoutQuery(url),
        List.of(),
        Map.of(),
        Set.of(),
        "",
        url,
        Map.copyOf(headers),
        tool -> true,
        List.copyOf(headers.values()));
  }

  /** The text with stars in place of each secret. */
  String hide(String text) {
    return new SecretHider(secrets).hide(text);
  }

  ProcedureException failure(ErrorCode code, String predicate) {
    return new ProcedureException(code, title + " " + predicate);
  }
}
