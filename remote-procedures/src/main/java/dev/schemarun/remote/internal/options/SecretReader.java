package dev.schemarun.remote.internal.options;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.remote.internal.http.SharedWork;
import dev.schemarun.remote.internal.http.Waiting;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Platform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gets a secret from a flag, a variable, a file or a command. It remembers the last two kinds, so
 * that a batch does not run the command for every call. Safe for many threads.
 */
public final class SecretReader {
  private static final int MOST_BYTES = 64 * 1024;

  private final Function<String, @Nullable String> variables;
  private final Map<ApiOptions.SecretSource, String> known = new ConcurrentHashMap<>();
  private final Map<ApiOptions.SecretSource, SharedWork<String>> readings =
      new ConcurrentHashMap<>();

  public SecretReader(Function<String, @Nullable String> variables) {
    this.variables = variables;
  }

  /** The secret, without a newline at its end. Throws if there is none, or if it is empty. */
  String read(String scheme, ApiOptions.SecretSource source, Duration limit) {
    if (source.option().equals("apiAuth") || source.option().equals("apiAuthEnv")) {
      return readAfresh(scheme, source, limit);
    }
    return readings
        .computeIfAbsent(source, key -> new SharedWork<>())
        .run(() -> {
          String secret = known.get(source);
          secret = secret != null ? secret : readAfresh(scheme, source, limit);
          known.put(source, secret);
          return secret;
        });
  }

  void forget() {
    known.clear();
  }

  private String readAfresh(String scheme, ApiOptions.SecretSource source, Duration limit) {
    try {
      String secret =
          switch (source.option()) {
            case "apiAuthEnv" -> requireNonNullElse(variables.apply(source.value()), "");
            case "apiAuthFile" -> contentOf(source.value());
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
  }

  private static String contentOf(String file) throws IOException {
    try (InputStream in = Files.newInputStream(Platform.path(file))) {
      return textOf(in.readNBytes(MOST_BYTES + 1));
    }
  }

  /**
   * The command gets no stdin, and its stderr is the user's to read. Its output is read as it
   * comes, or a full pipe would stop it.
   */
  private static String outputOf(String command, Duration limit) throws IOException {
    ProcessBuilder shell =
        Platform.isWindows()
            ? WindowsPrograms.shell(command)
            : new ProcessBuilder("sh", "-c", command);
    Process process = shell.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (InputStream in = process.getInputStream()) {
      process.getOutputStream().close();
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      long deadline = System.nanoTime() + limit.toNanos();
      for (boolean hasEnded = false; !hasEnded && output.size() <= MOST_BYTES; ) {
        if (System.nanoTime() - deadline > 0) {
          throw new IOException("its command passed the time limit of " + Waiting.inSeconds(limit));
        }
        hasEnded = process.waitFor(10, TimeUnit.MILLISECONDS);
        output.write(in.readNBytes(in.available()));
      }
      String text = textOf(output.toByteArray());
      if (process.exitValue() != 0) {
        throw new IOException("its command failed with the status " + process.exitValue());
      }
      return text;
    } catch (InterruptedException e) {
      throw Waiting.interrupted();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }

  private static String textOf(byte[] bytes) throws IOException {
    if (bytes.length > MOST_BYTES) {
      throw new IOException("it is larger than the limit of " + (MOST_BYTES >> 10) + " KiB");
    }
    return Json.text(bytes).replaceFirst("[\\r\\n]+\\z", "");
  }
}
