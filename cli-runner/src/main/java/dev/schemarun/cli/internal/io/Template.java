package dev.schemarun.cli.internal.io;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.internal.json.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A script that ships as a resource, with holes written as {@code @NAME@}. */
public final class Template {
  private Template() {}

  /** Fills all holes in one pass, so that a value is never read as a hole. */
  public static String fill(Class<?> owner, String name, Map<String, String> values) {
    try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
      return Pattern.compile("@([A-Z]+)@")
          .matcher(Text.read(in))
          .replaceAll(hole -> Matcher.quoteReplacement(requireNonNull(values.get(hole.group(1)))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
