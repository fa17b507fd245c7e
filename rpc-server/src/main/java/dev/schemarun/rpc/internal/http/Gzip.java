package dev.schemarun.rpc.internal.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Compression for responses, at the level that costs least. */
final class Gzip {
  /** A shorter body fits one packet as it is. */
  static final int LEAST_BYTES = 1_400;

  private Gzip() {}

  /** Whether an Accept-Encoding header accepts gzip. */
  static boolean isAmong(String accepted) {
    return Stream.of(accepted.toLowerCase(Locale.ROOT).replace(" ", "").split(","))
        .anyMatch(coding -> coding.matches("gzip(;q=(1|0\\.0*[1-9]).*)?"));
  }

  static byte[] of(byte[] body) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = around(bytes)) {
      out.write(body);
    }
    return bytes.toByteArray();
  }

  static OutputStream around(OutputStream target) throws IOException {
    return new GZIPOutputStream(target, 8_192, true) {
      {
        def.setLevel(Deflater.BEST_SPEED);
      }
    };
  }
}
