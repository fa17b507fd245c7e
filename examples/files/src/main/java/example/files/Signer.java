package example.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ProcedureException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Security;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs files with any of the JVM's MAC algorithms. */
final class Signer {
  private Signer() {}

  static List<String> algorithms() {
    return Stream.of(Security.getProviders())
        .flatMap(provider -> provider.getServices().stream())
        .filter(service -> service.getType().equals("Mac"))
        .map(service -> service.getAlgorithm())
        .sorted()
        .toList();
  }

  static String sign(Path file, String key, String algorithm) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Mac mac = Mac.getInstance(algorithm);
      mac.init(new SecretKeySpec(key.getBytes(UTF_8), algorithm));
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        mac.update(buffer, 0, count);
      }
      return HexFormat.of().formatHex(mac.doFinal());
    } catch (GeneralSecurityException e) {
      throw ProcedureException.invalid(
          "algorithm", "this Java cannot sign with '" + algorithm + "'");
    }
  }
}
