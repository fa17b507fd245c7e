package dev.schemarun.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.schemarun.schema.BrokenSchemaException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Names an enum's constants after their values, never after their order: {@code age} is AGE and
 * {@code -age} is MINUS_AGE. Values that would share a name are all spelt out more fully.
 */
final class ConstantNames {
  private static final int LONGEST = 60;
  private static final String SIGNS = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
  private static final List<String> SIGN_NAMES =
      List.of(
          ("SPACE EXCLAMATION QUOTE HASH DOLLAR PERCENT AMPERSAND APOSTROPHE LEFT_PAREN RIGHT_PAREN"
                  + " STAR PLUS COMMA MINUS DOT SLASH COLON SEMICOLON LESS EQUALS GREATER QUESTION AT"
                  + " LEFT_BRACKET BACKSLASH RIGHT_BRACKET CARET UNDERSCORE BACKTICK LEFT_BRACE BAR"
                  + " RIGHT_BRACE TILDE")
              .split(" "));

  private static final String LETTER = "[\\p{L}\\p{Nd}&&[\\x{0}-\\x{ffff}]]";
  private static final Pattern TOKEN = Pattern.compile(LETTER + "+|(?s:.)");
  private static final Pattern SEPARATOR =
      Pattern.compile("(?<=" + LETTER + ")(?:[-_./:]|,? )(?=" + LETTER + ")");

  /**
   * The ways to spell a constant, from shortest to fullest. Each is used only for the values that
   * still share a name after the one before.
   */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(
          text -> spelt(text, true),
          text -> spelt(text, false),
          text -> spelt(text, false) + caseOf(text),
          text -> spelt(text, false) + "_" + checksum(text));

  private ConstantNames() {}

  /**
   * Maps each constant's name to its value, in the order of the values. A reserved name gets an
   * underscore after it.
   */
  static Map<String, String> of(List<String> texts, List<String> reserved) {
    Map<String, String> names = new LinkedHashMap<>();
    Collection<String> unnamed = texts;
    for (UnaryOperator<String> spelling : SPELLINGS) {
      unnamed.forEach(text -> names.put(text, spelling.apply(text)));
      unnamed =
          texts.stream()
              .collect(groupingBy(text -> requireNonNull(names.get(text))))
              .values()
              .stream()
              .filter(alike -> alike.size() > 1)
              .flatMap(List::stream)
              .toList();
    }
    Map<String, String> constants = new LinkedHashMap<>();
    names.forEach((text, name) -> constants.put(reserved.contains(name) ? name + "_" : name, text));
    if (constants.size() < texts.size()) {
      throw new BrokenSchemaException(
          "these values of an enum cannot be given different names: " + unnamed);
    }
    return constants;
  }

  private static String spelt(String text, boolean dropsSeparators) {
    String name =
        Stream.of(dropsSeparators ? SEPARATOR.split(text) : new String[] {text})
            .flatMap(part -> TOKEN.matcher(part).results())
            .map(MatchResult::group)
            .map(ConstantNames::nameOf)
            .collect(joining("_"));
    return name.isEmpty()
        ? "EMPTY"
        : (Character.isJavaIdentifierStart(name.charAt(0)) ? "" : "_")
            + name.substring(0, Math.min(LONGEST, name.length()));
  }

  private static String nameOf(String token) {
    if (token.matches(LETTER + "+")) {
      return String.join("_", Identifiers.words(token)).toUpperCase(Locale.ROOT);
    }
    return SIGNS.contains(token)
        ? SIGN_NAMES.get(SIGNS.indexOf(token))
        : String.format(Locale.ROOT, "U%04X", token.codePointAt(0));
  }

  private static String caseOf(String text) {
    if (text.equals(text.toLowerCase(Locale.ROOT))) {
      return "_LOWER";
    }
    return text.equals(text.toUpperCase(Locale.ROOT)) ? "_UPPER" : "_MIXED";
  }

  private static String checksum(String text) {
    CRC32 sum = new CRC32();
    sum.update(text.getBytes(UTF_8));
    return String.format(Locale.ROOT, "%08X", sum.getValue());
  }
}
