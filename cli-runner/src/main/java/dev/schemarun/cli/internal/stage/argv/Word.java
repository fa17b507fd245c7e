package dev.schemarun.cli.internal.stage.argv;

import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One word of a command line, and what its spelling and place make it. */
public record Word(String text, Kind kind) {
  /** What a word is, whatever the command. */
  public enum Kind {
    /**
     * A command's name, a flag's value or an operand. So are '-', negative numbers and all after
     * '--'.
     */
    VALUE,
    LONG_FLAG,
    /** One hyphen, then letters and perhaps a value. */
    SHORT_FLAGS,
    END_OF_FLAGS
  }

  /** Classifies the words. This is done once, and every later stage uses the result. */
  public static List<Word> scan(List<String> texts) {
    List<Word> words = new ArrayList<>();
    boolean hasEndedFlags = false;
    for (String text : texts) {
      Kind kind =
          hasEndedFlags || !looksLikeFlag(text)
              ? Kind.VALUE
              : text.equals("--")
                  ? Kind.END_OF_FLAGS
                  : text.startsWith("--") ? Kind.LONG_FLAG : Kind.SHORT_FLAGS;
      hasEndedFlags |= kind == Kind.END_OF_FLAGS;
      words.add(new Word(text, kind));
    }
    return words;
  }

  /** Whether the text would be taken for a flag if it stood before '--'. */
  public static boolean looksLikeFlag(String text) {
    return text.length() > 1 && text.startsWith("-") && !Json.isNumber(text);
  }

  public boolean isValue() {
    return kind == Kind.VALUE;
  }

  /** A flag as it was typed, without its value. */
  public String flag() {
    int equals = text.indexOf('=');
    return equals < 0 ? text : text.substring(0, equals);
  }

  /** What follows a flag's equals sign, if it has one. */
  public @Nullable String attached() {
    int equals = text.indexOf('=');
    return equals < 0 ? null : text.substring(equals + 1);
  }
}
