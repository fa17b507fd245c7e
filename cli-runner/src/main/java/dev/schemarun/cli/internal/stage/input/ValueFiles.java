package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import dev.schemarun.schema.internal.support.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads the files that flags such as --key-file name, each only once however often the input is put
 * together.
 */
final class ValueFiles {
  private final Environment env;
  private final Map<Arguments.Setting, String> read = new HashMap<>();

  ValueFiles(Environment env) {
    this.env = env;
  }

  /**
   * The text that a flag gives. For a --NAME-file flag that is the file's content, encoded for a
   * base64 property, and without its last newline for a secret.
   */
  String wordOf(Arguments.Setting setting) {
    return setting.isFile() ? read.computeIfAbsent(setting, this::load) : setting.word();
  }

  private String load(Arguments.Setting setting) {
    Parameter parameter = setting.parameter();
    String flag = "--" + parameter.name() + "-file";
    String name = setting.word();
    Path path = StdinUses.isStdin(name) ? null : Platform.path(name);
    try (InputStream file = path == null ? null : Files.newInputStream(path)) {
      String text = textOf(parameter, file == null ? env.in() : file);
      if (text.isEmpty() && parameter.isSecret() && (path == null || !Files.isRegularFile(path))) {
        throw new UnreadableException(
            "the pipe gave nothing, so the command that feeds it may have failed");
      }
      return text;
    } catch (IOException e) {
      throw new UnreadableException(flag + ": " + FileFailures.cannotRead(name, e));
    } catch (UnreadableException e) {
      throw e.in(flag + " " + name);
    }
  }

  private static String textOf(Parameter parameter, InputStream in) throws IOException {
    String encoding = parameter.wordShape().annotation("contentEncoding").asString("");
    if (encoding.equalsIgnoreCase("base64")) {
      return encoded(in);
    }
    if (encoding.equals(MediaTypes.DATA_URL_ENCODING)) {
      return "data:;base64," + encoded(in);
    }
    return parameter.isSecret() ? Json.text(in).replaceFirst("\\r?\\n\\z", "") : Json.text(in);
  }

  private static String encoded(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(Json.MOST_BYTES + 1);
    if (bytes.length > Json.MOST_BYTES) {
      throw new UnreadableException("larger than the limit of " + (Json.MOST_BYTES >> 20) + " MiB");
    }
    return Base64.getEncoder().encodeToString(bytes);
  }
}
