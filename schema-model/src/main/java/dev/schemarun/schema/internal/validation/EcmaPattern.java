package dev.schemarun.schema.internal.validation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.Limits;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jcodings.exception.JCodingsException;
import org.jcodings.specific.UTF8Encoding;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Syntax;
import org.joni.WarnCallback;
import org.joni.exception.JOniException;
import org.jspecify.annotations.Nullable;

/**
 * An ECMA-262 pattern, run by joni. networknt's own joni adapter has no time limit and refuses
 * backreferences. Compiled at first use, so a call that matches nothing never loads joni.
 */
public final class EcmaPattern {
  private final String source;
  private volatile @Nullable Compiled compiled;

  public EcmaPattern(String source) {
    this.source = source;
  }

  /** Whether the pattern matches anywhere in the text. */
  public boolean find(String text) {
    return compiled().find(text);
  }

  /** Why the pattern cannot be used, if it cannot. */
  public Optional<String> fault() {
    try {
      compiled();
      return Optional.empty();
    } catch (BrokenSchemaException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private Compiled compiled() {
    Compiled result = compiled;
    if (result == null) {
      result = new Compiled(source);
      compiled = result;
    }
    return result;
  }

  private static final class Compiled {
    private final String source;
    private final Regex regex;

    Compiled(String source) {
      this.source = source;
      try {
        byte[] bytes = EcmaSyntax.toJoni(source).getBytes(UTF_8);
        regex =
            new Regex(
                bytes,
                0,
                bytes.length,
                Option.NONE,
                UTF8Encoding.INSTANCE,
                Syntax.RUBY,
                WarnCallback.NONE);
      } catch (JOniException
          | JCodingsException
          | IllegalArgumentException
          | IndexOutOfBoundsException
          | StackOverflowError e) {
        String reason = Objects.requireNonNullElse(e.getMessage(), "it is too complex");
        throw new BrokenSchemaException("the pattern '" + source + "' is not valid: " + reason, e);
      }
    }

    boolean find(String text) {
      byte[] bytes = text.getBytes(UTF_8);
      long limit = TimeUnit.SECONDS.toNanos(Limits.PATTERN_SECONDS);
      int found;
      try {
        found =
            regex
                .matcherNoRegion(bytes, 0, bytes.length, limit)
                .search(0, bytes.length, Option.NONE);
      } catch (OutOfMemoryError e) {
        // Only the matcher's backtracking stack was growing, and it is garbage now.
        throw new UnreadableException(
            "matching the pattern '" + source + "' needs more memory than there is");
      }
      if (found == Matcher.INTERRUPTED) {
        throw new UnreadableException(
            "matching the pattern '"
                + source
                + "' takes longer than the limit of "
                + Limits.PATTERN_SECONDS
                + " seconds");
      }
      return found >= 0;
    }
  }
}
