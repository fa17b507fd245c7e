package dev.schemarun.cli.internal.process;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** The process's stdin, read through a channel so that Ctrl-C can end a blocked read. */
public final class Stdin extends InputStream {
  private @Nullable FileChannel channel;

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (channel == null) {
      channel = new FileInputStream(FileDescriptor.in).getChannel();
    }
    return channel.read(ByteBuffer.wrap(bytes, offset, length));
  }
}
