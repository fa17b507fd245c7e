package dev.schemarun.rpc.internal.rest;

import dev.schemarun.rpc.internal.http.RequestScope;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Content on its way into a response. The head waits for the first 64 KiB, so that a source which
 * fails at once still gets an error's status.
 */
final class ContentBody extends OutputStream {
  private static final int MOST_HELD = 64 * 1024;

  private final RequestScope scope;
  private final int status;
  private final String type;
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private @Nullable OutputStream out;

  ContentBody(RequestScope scope, int status, String type) {
    this.scope = scope;
    this.status = status;
    this.type = type;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    held.write(bytes, offset, length);
    if (held.size() > MOST_HELD) {
      flush();
    }
  }

  @Override
  public void flush() throws IOException {
    try {
      out = out == null ? scope.openLarge(status, type) : out;
      held.writeTo(out);
      held.reset();
      out.flush();
    } catch (IOException e) {
      scope.calls().cancel();
      throw e;
    }
  }

  /**
   * Completes the response. This is not done in close, because a source that wraps this stream may
   * close it even after a failure.
   */
  void finish() throws IOException {
    if (out == null) {
      scope.send(status, type, held.toByteArray());
    } else {
      held.writeTo(out);
      out.close();
    }
  }
}
