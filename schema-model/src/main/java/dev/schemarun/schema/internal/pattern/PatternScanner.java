package dev.schemarun.schema.internal.pattern;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Reads the characters, escapes and classes of a pattern. Its methods throw
 * IllegalArgumentException for what is malformed.
 */
final class PatternScanner {
  private final String source;
  private int at;

  PatternScanner(String source) {
    this.source = source;
  }

  boolean hasEnded() {
    return at >= source.length();
  }

  boolean sees(String text) {
    return source.startsWith(text, at);
  }

  boolean skip(String text) {
    boolean found = sees(text);
    at += found ? text.length() : 0;
    return found;
  }

  int next() {
    if (hasEnded()) {
      throw new IllegalArgumentException("it ends too early");
    }
    int c = source.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  /** The text before the next such character, which is skipped too. */
  String upTo(char end) {
    StringBuilder text = new StringBuilder();
    for (int c = next(); c != end; c = next()) {
      text.appendCodePoint(c);
    }
    return text.toString();
  }

  /** A run of digits, or -1 if there is none. */
  int number() {
    long number = -1;
    while (!hasEnded() && source.charAt(at) >= '0' && source.charAt(at) <= '9') {
      number = Math.min(Step.UNBOUNDED, Math.max(0, number) * 10 + source.charAt(at++) - '0');
    }
    return (int) number;
  }

  /**
   * The fewest and most repeats that a quantifier asks for, or null if none comes next. Any other
   * brace is text.
   */
  int @Nullable [] quantifier() {
    int start = at;
    if (skip("*") || skip("+") || skip("?")) {
      return new int[] {
        source.charAt(start) == '+' ? 1 : 0, source.charAt(start) == '?' ? 1 : Step.UNBOUNDED
      };
    }
    int min = skip("{") ? number() : -1;
    int max = min >= 0 && skip(",") ? number() : min;
    if (min < 0 || !skip("}")) {
      at = start;
      return null;
    }
    if (max >= 0 && max < min) {
      throw new IllegalArgumentException("a repeat's bounds are out of order");
    }
    return new int[] {min, max < 0 ? Step.UNBOUNDED : max};
  }

  /** What follows a '['. A hyphen beside a class such as \w is text. */
  CharacterSet characterClass(boolean ignoresCase) {
    CharacterSet set = new CharacterSet(skip("^"), ignoresCase);
    while (!skip("]")) {
      int first = member(set);
      boolean hasHyphen = !sees("-]") && skip("-");
      int last = hasHyphen ? member(set) : first;
      if (first >= 0 && last >= 0) {
        if (last < first) {
          throw new IllegalArgumentException("a range is out of order");
        }
        set.add(first, last);
      } else if (hasHyphen) {
        set.add('-', '-').add(first, first).add(last, last);
      }
    }
    return set;
  }

  /** What follows a backslash, if it stands for a class of characters. */
  @Nullable CharacterSet escapedSet() {
    int kind = hasEnded() ? -1 : "dwspDWSP".indexOf(source.charAt(at));
    if (kind < 0) {
      return null;
    }
    at++;
    if (kind % 4 == 3 && !skip("{")) {
      throw new IllegalArgumentException("\\p needs a property's name in braces");
    }
    String name = kind % 4 == 3 ? upTo('}') : "";
    CharacterSet set =
        switch (kind % 4) {
          case 0 -> CharacterSet.DIGITS;
          case 1 -> CharacterSet.WORD;
          case 2 -> CharacterSet.SPACES;
          default -> CharacterSet.ofProperty(name.substring(name.indexOf('=') + 1));
        };
    return kind < 4 ? set : set.complement();
  }

  /** What follows a backslash, as one character. */
  int escapedCharacter() {
    if (skip("u{")) {
      return hex(upTo('}'));
    }
    if (skip("x")) {
      return hex(2);
    }
    if (skip("u")) {
      int c = hex(4);
      int before = at;
      int low = Character.isHighSurrogate((char) c) && !sees("\\u{") && skip("\\u") ? hex(4) : 0;
      if (Character.isLowSurrogate((char) low)) {
        return Character.toCodePoint((char) c, (char) low);
      }
      at = before;
      return c;
    }
    int c = next();
    int simple = "tnvfr0".indexOf(c);
    if (simple >= 0) {
      return "\t\n\013\f\r\0".charAt(simple);
    }
    if (c == 'c') {
      return next() % 32;
    }
    // Such an escape (\h, \R) comes from another engine; taking it literally would misjudge.
    if (c < 128 && Character.isLetterOrDigit(c)) {
      throw new IllegalArgumentException("ECMA-262 has no escape \\" + (char) c);
    }
    return c;
  }

  /**
   * Reads one member of a class in brackets, and returns its character. For an escape such as \d,
   * it adds that whole class to the set and returns -1.
   */
  private int member(CharacterSet set) {
    if (!skip("\\")) {
      return next();
    }
    CharacterSet part = escapedSet();
    if (part != null) {
      set.add(part);
      return -1;
    }
    return skip("b") ? '\b' : escapedCharacter();
  }

  private int hex(int length) {
    at += length;
    return hex(at > source.length() ? "" : source.substring(at - length, at));
  }

  private static int hex(String digits) {
    try {
      int c = HexFormat.fromHexDigits(digits);
      if (!digits.isEmpty() && Character.isValidCodePoint(c)) {
        return c;
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("an escape needs hexadecimal digits", e);
    }
    throw new IllegalArgumentException("an escape names no character");
  }
}
