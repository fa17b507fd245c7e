package dev.schemarun.remote.internal.options;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gets a secret from a flag, a variable, a file or a command. It remembers each, so that a batch
 * does not run the command for every call.
 */
public final class SecretReader {
  private static final int MOST_BYTES = 64 * 1024;

  private final Function<String, @Nullable String> variables;
  private final Map<List<String>, String> known = new HashMap<>();

  public SecretReader(Function<String, @Nullable String> variables) {
    this.variables = variables;
  }

  /** The secret, without a newline at its end. Throws if there is none, or if it is empty. */
  synchronized String read(String scheme, ApiOptions.SecretSource source, Duration limit) {
    return known.computeIfAbsent(
        List.of(source.option(), source.value()),
        unused -> {
          try {
            String secret =
                switch (source.option()) {
                  case "apiAuthEnv" -> requireNonNullElse(variables.apply(source.value()), "");
                  case "apiAuthFile" -> textOf(Files.newInputStream(Platform.path(source.value())));
                  case "apiAuthCommand" -> outputOf(source.value(), limit);
                  default -> source.value();
                };
            if (secret.isEmpty()) {
              throw new IOException(
                  source.option().equals("apiAuthEnv")
                      ? "the variable " + source.value() + " is not set"
                      : "it is empty");
            }
            return secret;
          } catch (IOException | UnreadableException e) {
            throw new ProcedureException(
                ErrorCode.UNAUTHORIZED,
                "there is no credential for '" + scheme + "': " + Failures.describe(e));
          }
        });
  }

  synchronized void forget() {
    known.clear();
  }

  /** The command gets no stdin, and its stderr is the user's to read. */
  private static String outputOf(String command, Duration limit) throws IOException {
    ProcessBuilder shell =
        Platform.isWindows()
            ? WindowsPrograms.shell(command)
            : new ProcessBuilder("sh", "-c", command);
    Process process = shell.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new IOException("its command passed the time limit");
      }
      if (process.exitValue() != 0) {
        throw new IOException("its command failed with the status " + process.exitValue());
      }
      return textOf(process.getInputStream());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the call was interrupted");
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }

  private static String textOf(InputStream in) throws IOException {
    try (in) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new IOException("it is larger than the limit of " + (MOST_BYTES >> 10) + " KiB");
      }
      return Json.text(bytes).replaceFirst("[\\r\\n]+\\z", "");
    }
  }
}
