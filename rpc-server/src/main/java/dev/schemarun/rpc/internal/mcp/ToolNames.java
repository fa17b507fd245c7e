package dev.schemarun.rpc.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeSet;
import java.util.zip.CRC32;

/** Names that every known client takes: up to 64 letters, digits, hyphens and underscores. */
final class ToolNames {
  static final int LONGEST = 64;

  private ToolNames() {}

  /**
   * The tool's name for each procedure's. One that is too long or is shared ends in a checksum of
   * the procedure's, so the order of loading plays no part.
   */
  static Map<String, String> of(Collection<String> procedures) {
    Map<String, Integer> uses = new HashMap<>();
    for (String procedure : procedures) {
      uses.put(safe(procedure), uses.getOrDefault(safe(procedure), 0) + 1);
    }
    Map<String, String> names = new HashMap<>();
    for (String procedure : new TreeSet<>(procedures)) {
      String name = safe(procedure);
      if (name.length() > LONGEST || (!name.equals(procedure) && uses.getOrDefault(name, 0) > 1)) {
        String text = procedure;
        do {
          CRC32 sum = new CRC32();
          sum.update(text.getBytes(UTF_8));
          name =
              name.substring(0, Math.min(safe(procedure).length(), LONGEST - 9))
                  + "_"
                  + HexFormat.of().toHexDigits((int) sum.getValue());
          text += ".";
        } while (uses.putIfAbsent(name, 1) != null);
      }
      names.put(procedure, name);
    }
    return names;
  }

  static String safe(String name) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      safe.append(c == '-' || (c < 128 && Character.isLetterOrDigit(c)) ? c : '_');
    }
    return safe.toString();
  }
}
