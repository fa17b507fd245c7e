package dev.schemarun.schema.internal.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an ECMA-262 pattern in joni's Ruby syntax. Everything on which the two differ is spelt
 * out, and every literal becomes a code point, so Ruby's extra operators stay ordinary text.
 */
final class EcmaSyntax {
  private static final String WORD = "A-Za-z0-9_";
  private static final String SPACE =
      "\\t-\\r \\x{a0}\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}\\x{202f}\\x{205f}\\x{3000}\\x{feff}";
  private static final String BOUNDARY =
      "(?:(?<=[%1$s])(?![%1$s])|(?<![%1$s])(?=[%1$s]))".replace("%1$s", WORD);
  private static final String ANY = "\\x{0}-\\x{10ffff}";
  private static final Pattern COUNT = Pattern.compile("\\{(\\d+)(,\\d*)?}");
  private static final Pattern GROUP_KIND = Pattern.compile("\\?(?:[:=!]|<[=!]|<([^>]+)>|-?i:)");
  private static final Pattern HEX =
      Pattern.compile("x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|u\\{(\\p{XDigit}{1,6})}");
  private static final Pattern LOW_SURROGATE = Pattern.compile("\\\\u([dD][c-fC-F]\\p{XDigit}{2})");
  private static final Pattern PROPERTY = Pattern.compile("([pP])\\{(?:\\w+=)?(\\w+)}");
  private static final Pattern BACKREFERENCE = Pattern.compile("([1-9]\\d?)|k<([^>]+)>");

  private final String source;
  private final StringBuilder out = new StringBuilder();
  private final List<String> groups = new ArrayList<>();
  private int at;

  private EcmaSyntax(String source) {
    this.source = source;
  }

  /** Throws IllegalArgumentException for what ECMA-262 forbids but joni would take. */
  static String toJoni(String source) {
    EcmaSyntax syntax = new EcmaSyntax(source);
    while (syntax.at < source.length()) {
      syntax.term();
    }
    return syntax.out.toString();
  }

  private void term() {
    Matcher count = source.startsWith("{", at) ? take(COUNT) : null;
    if (count != null) {
      // In Ruby, {n}? means "optional" rather than "lazy".
      quantifier(
          count.group(2) == null
              ? "{" + count.group(1) + "," + count.group(1) + "}"
              : count.group());
      return;
    }
    int c = next();
    switch (c) {
      case '^' -> out.append("\\A");
      case '$' -> out.append("\\z");
      case '.' -> out.append("[^\\n\\r\\x{2028}\\x{2029}]");
      case '|', ')' -> out.append((char) c);
      case '*', '+', '?' -> quantifier(Character.toString(c));
      case '(' -> group();
      case '[' -> characterClass();
      case '\\' -> escape();
      default -> out.append(literal(c));
    }
  }

  private void quantifier(String text) {
    out.append(text).append(skip("?") ? "?" : "");
    if (skip("+") || skip("*") || skip("?")) {
      throw new IllegalArgumentException("nothing to repeat");
    }
  }

  private void group() {
    Matcher kind = take(GROUP_KIND);
    if (kind == null && source.startsWith("?", at)) {
      throw new IllegalArgumentException("ECMA-262 has no such kind of group");
    }
    boolean captures = kind == null || kind.group(1) != null;
    if (captures) {
      groups.add(kind == null ? "" : kind.group(1));
    }
    out.append('(').append(kind == null || captures ? "" : kind.group());
  }

  private void escape() {
    Matcher reference = take(BACKREFERENCE);
    if (reference != null) {
      int group =
          reference.group(1) != null
              ? Integer.parseInt(reference.group(1))
              : groups.indexOf(reference.group(2)) + 1;
      // A group that has not matched stands for the empty string.
      out.append("(?(").append(group).append(")\\k<").append(group).append(">|)");
    } else if (skip("b")) {
      out.append(BOUNDARY);
    } else if (skip("B")) {
      out.append("(?!").append(BOUNDARY).append(')');
    } else {
      String set = escapedSet();
      out.append(set != null ? set : literal(escapedCharacter()));
    }
  }

  private void characterClass() {
    boolean negated = skip("^");
    if (skip("]")) {
      out.append(negated ? "[" : "[^").append(ANY).append(']');
      return;
    }
    out.append(negated ? "[^" : "[");
    while (!skip("]")) {
      String from = member();
      out.append(from);
      if (!source.startsWith("-]", at) && skip("-")) {
        String to = member();
        boolean isRange = !from.startsWith("[") && !to.startsWith("[");
        out.append(isRange ? "-" : literal('-')).append(to);
      }
    }
    out.append(']');
  }

  private String member() {
    if (!skip("\\")) {
      return literal(next());
    }
    String set = escapedSet();
    return set != null ? set : literal(skip("b") ? '\b' : escapedCharacter());
  }

  private @Nullable String escapedSet() {
    Matcher property = take(PROPERTY);
    if (property != null) {
      return "[\\" + property.group(1) + "{" + property.group(2) + "}]";
    }
    String[][] sets = {{"d", "D", "0-9"}, {"w", "W", WORD}, {"s", "S", SPACE}};
    for (String[] set : sets) {
      if (skip(set[0])) {
        return "[" + set[2] + "]";
      }
      if (skip(set[1])) {
        return "[^" + set[2] + "]";
      }
    }
    return null;
  }

  private int escapedCharacter() {
    Matcher hex = take(HEX);
    if (hex != null) {
      int c = Integer.parseInt(hex.group().replaceAll("[xu{}]", ""), 16);
      Matcher low = c >= 0xd800 && c < 0xdc00 ? take(LOW_SURROGATE) : null;
      return low == null
          ? c
          : Character.toCodePoint((char) c, (char) Integer.parseInt(low.group(1), 16));
    }
    int c = next();
    int simple = "tnvfr0".indexOf(c);
    if (simple >= 0) {
      return "\t\n\013\f\r\0".charAt(simple);
    }
    if (c == 'c') {
      return next() % 32;
    }
    // Such an escape (\A, \Z, \h) comes from another engine; taking it literally would misjudge.
    if (c < 128 && Character.isLetterOrDigit(c)) {
      throw new IllegalArgumentException("ECMA-262 has no escape \\" + (char) c);
    }
    return c;
  }

  private static String literal(int c) {
    return c < 128 && Character.isLetterOrDigit(c)
        ? Character.toString(c)
        : "\\x{" + Integer.toHexString(c) + "}";
  }

  private int next() {
    if (at >= source.length()) {
      throw new IllegalArgumentException("it ends too early");
    }
    int c = source.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private boolean skip(String text) {
    boolean found = source.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private @Nullable Matcher take(Pattern pattern) {
    Matcher matcher = pattern.matcher(source).region(at, source.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }
}
