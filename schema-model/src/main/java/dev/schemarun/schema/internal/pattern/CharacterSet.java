package dev.schemarun.schema.internal.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jcodings.exception.JCodingsException;
import org.jcodings.specific.UTF8Encoding;

/** A set of code points. It is built up by the parser, and only read afterwards. */
final class CharacterSet {
  static final CharacterSet NONE = new CharacterSet(false, false);
  static final CharacterSet DIGITS = ofRanges("09");
  static final CharacterSet WORD = ofRanges("09AZaz__");
  static final CharacterSet LINE_ENDS = ofRanges("\n\n\r\r\u2028\u2029");
  static final CharacterSet SPACES =
      ofRanges(
          "\t\r  \u00a0\u00a0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000\ufeff\ufeff");

  final boolean ignoresCase;
  private final boolean isComplement;
  private final List<CharacterSet> parts = new ArrayList<>();
  private int[] ranges = new int[0];
  private int property = -1;

  CharacterSet(boolean isComplement, boolean ignoresCase) {
    this.isComplement = isComplement;
    this.ignoresCase = ignoresCase;
  }

  /**
   * Throws IllegalArgumentException unless Unicode has a category, script or property of that name.
   */
  static CharacterSet ofProperty(String name) {
    CharacterSet set = new CharacterSet(false, false);
    set.property = UnicodeTables.named(name);
    return set;
  }

  CharacterSet complement() {
    return new CharacterSet(true, false).add(this);
  }

  CharacterSet add(int first, int last) {
    ranges = Arrays.copyOf(ranges, ranges.length + 2);
    ranges[ranges.length - 2] = first;
    ranges[ranges.length - 1] = last;
    return this;
  }

  CharacterSet add(CharacterSet part) {
    parts.add(part);
    return this;
  }

  boolean contains(int c) {
    return isComplement
        != (lists(c)
            || (ignoresCase
                && (lists(fold(c))
                    || (fold(c) == fold(Character.toUpperCase(c))
                        && lists(Character.toUpperCase(fold(c)))))));
  }

  /** Unicode's simple case folding, in which Turkish's dotted and dotless i stand alone. */
  static int fold(int c) {
    return c == 0x130 || c == 0x131 ? c : Character.toLowerCase(Character.toUpperCase(c));
  }

  private boolean lists(int c) {
    for (int i = 0; i < ranges.length; i += 2) {
      if (c >= ranges[i] && c <= ranges[i + 1]) {
        return true;
      }
    }
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).contains(c)) {
        return true;
      }
    }
    return property >= 0 && UnicodeTables.has(property, c);
  }

  private static CharacterSet ofRanges(String pairs) {
    CharacterSet set = new CharacterSet(false, false);
    for (int i = 0; i < pairs.length(); i += 2) {
      set.add(pairs.charAt(i), pairs.charAt(i + 1));
    }
    return set;
  }

  /**
   * jcodings knows the properties that Java lacks, such as Diacritic. It loads only for a pattern
   * that names one.
   */
  private static final class UnicodeTables {
    static int named(String name) {
      byte[] bytes = name.getBytes(UTF_8);
      try {
        return UTF8Encoding.INSTANCE.propertyNameToCType(bytes, 0, bytes.length);
      } catch (JCodingsException e) {
        throw new IllegalArgumentException("Unicode has no property " + name, e);
      }
    }

    static boolean has(int property, int c) {
      return UTF8Encoding.INSTANCE.isCodeCType(c, property);
    }
  }
}
