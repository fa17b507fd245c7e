package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.NativeText;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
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
   * The setting's word, or the text of its file: encoded for a base64 property, and without its
   * last newline for a secret.
   */
  String wordOf(Arguments.Setting setting) {
    return setting.isFile() ? read.computeIfAbsent(setting, this::load) : setting.word();
  }

  private String load(Arguments.Setting setting) {
    Parameter parameter = setting.parameter();
    String flag = "--" + parameter.name() + "-file";
    String name = setting.word();
    try (InputStream file = name.equals("-") ? null : Files.newInputStream(NativeText.path(name))) {
      InputStream in = file == null ? env.in() : file;
      if (parameter
          .wordShape()
          .annotation("contentEncoding")
          .asString("")
          .equalsIgnoreCase("base64")) {
        return encoded(in);
      }
      return parameter.isSecret() ? Json.text(in).replaceFirst("\\r?\\n\\z", "") : Json.text(in);
    } catch (IOException e) {
      throw new UnreadableException(flag + ": " + FileFailures.cannotRead(name, e));
    } catch (UnreadableException e) {
      throw e.in(flag + " " + name);
    }
  }

  private static String encoded(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(Json.MOST_BYTES + 1);
    if (bytes.length > Json.MOST_BYTES) {
      throw new UnreadableException("larger than the limit of " + (Json.MOST_BYTES >> 20) + " MiB");
    }
    return Base64.getEncoder().encodeToString(bytes);
  }
}
