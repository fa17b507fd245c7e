package dev.schemarun.cli.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A script that ships as a resource, with holes written as {@code @NAME@}. */
public final class Template {
  private Template() {}

  /** The resource's text. */
  public static String read(Class<?> owner, String name) {
    try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fills all holes in one pass, so that a value is never read as a hole. */
  public static String fill(Class<?> owner, String name, Map<String, String> values) {
    return Pattern.compile("@([A-Z]+)@")
        .matcher(read(owner, name))
        .replaceAll(hole -> Matcher.quoteReplacement(requireNonNull(values.get(hole.group(1)))));
  }
}
