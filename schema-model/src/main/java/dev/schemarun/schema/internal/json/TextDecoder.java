package dev.schemarun.schema.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.schema.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes what users save: UTF-8 or UTF-16, with or without a byte-order mark, never lossily. */
public final class TextDecoder {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextDecoder() {}

  /** Reads the whole stream, up to {@link Limits#BYTES}. */
  public static String read(InputStream in) throws IOException {
    return read(in.readNBytes(Limits.BYTES + 1));
  }

  /** Decodes the bytes, of which there may be up to {@link Limits#BYTES}. */
  public static String read(byte[] bytes) {
    if (bytes.length > Limits.BYTES) {
      throw Limits.tooLarge();
    }
    return withoutMark(decode(bytes, 0, bytes.length, charsetOf(bytes, bytes.length)));
  }

  /** Decodes UTF-8, or throws {@link UnreadableException} with the place of the first bad byte. */
  public static String utf8(byte[] bytes) {
    return decode(bytes, 0, bytes.length, UTF_8);
  }

  public static String withoutMark(String text) {
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /**
   * Detects the encoding. Without a byte-order mark, UTF-16 shows as a zero byte in the first
   * character, because that character is ASCII.
   */
  public static Charset charsetOf(byte[] start, int length) {
    if (length >= 2) {
      int first = start[0] & 0xff;
      int second = start[1] & 0xff;
      if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
        return StandardCharsets.UTF_16BE;
      }
    }
    return UTF_8;
  }

  public static String decode(byte[] bytes, int offset, int length, Charset charset) {
    String text = new String(bytes, offset, length, charset);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    CharBuffer decoded = CharBuffer.allocate(length);
    if (!charset
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes, offset, length), decoded, true)
        .isError()) {
      return text;
    }
    String before = decoded.flip().toString();
    throw new UnreadableException(
        "not valid " + charset.name() + "; save it as UTF-8",
        before.chars().filter(c -> c == '\n').count() + 1,
        before.length() - before.lastIndexOf('\n'));
  }
}
