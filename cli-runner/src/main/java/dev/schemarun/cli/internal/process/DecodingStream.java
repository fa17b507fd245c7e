package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;

/**
 * Takes UTF-8, and passes it on as characters. A character is never split, even if its bytes come
 * in two writes.
 */
final class DecodingStream extends OutputStream {
  private final Target target;
  private final CharsetDecoder decoder =
      UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  private final ByteBuffer bytes = ByteBuffer.allocate(4 << 10);
  private final CharBuffer characters = CharBuffer.allocate(bytes.capacity());

  /** Where the characters go. */
  interface Target {
    void write(char[] characters, int count) throws IOException;
  }

  DecodingStream(Target target) {
    this.target = target;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] more, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(bytes.remaining(), length - done);
      decoder.decode(bytes.put(more, offset + done, count).flip(), characters.clear(), false);
      bytes.compact();
      done += count;
      target.write(characters.array(), characters.position());
    }
  }
}
