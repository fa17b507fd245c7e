package dev.schemarun.remote.internal.http;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class GzipBodyTest {
  private final Random random = new Random(1952);

  @Test
  void membersArriveWholeHoweverTheyAreChoppedAndACutOneFails() throws IOException {
    for (int round = 0; round < 500; round++) {
      ByteArrayOutputStream plain = new ByteArrayOutputStream();
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      int startOfLast = 0;
      for (int members = 1 + random.nextInt(4); members > 0; members--) {
        byte[] bytes = new byte[random.nextInt(random.nextBoolean() ? 10 : 20_000)];
        random.nextBytes(bytes);
        plain.write(bytes);
        startOfLast = packed.size();
        try (OutputStream member = new GZIPOutputStream(packed)) {
          member.write(bytes);
        }
      }
      byte[] whole = packed.toByteArray();
      int end =
          random.nextBoolean()
              ? startOfLast + 1 + random.nextInt(19)
              : whole.length - 1 - random.nextInt(19);

      assertArrayEquals(plain.toByteArray(), unpack(whole));
      assertThrows(IOException.class, () -> unpack(Arrays.copyOf(whole, end)));
    }
  }

  private byte[] unpack(byte[] packed) throws IOException {
    int most = 1 << random.nextInt(15);
    InputStream chopped =
        new ByteArrayInputStream(packed) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            return super.read(bytes, offset, Math.min(length, 1 + random.nextInt(most)));
          }
        };
    return GzipBody.of(chopped).readAllBytes();
  }
}
