package dev.schemarun.remote.internal.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.ThreadLocalRandom;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Writes a multipart body as browsers do, with names in UTF-8. */
final class Multipart {
  private final String boundary =
      "schemarun"
          + Long.toHexString(ThreadLocalRandom.current().nextLong())
          + Long.toHexString(ThreadLocalRandom.current().nextLong());
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final ArrayNode shown = JsonNodeFactory.instance.arrayNode();

  /** The file's name and the media type may be empty. */
  void add(String name, String fileName, String mediaType, byte[] content) {
    write(
        "--"
            + boundary
            + "\r\nContent-Disposition: form-data; name="
            + quoted(name)
            + (fileName.isEmpty() ? "" : "; filename=" + quoted(fileName))
            + (mediaType.isEmpty() ? "" : "\r\nContent-Type: " + mediaType)
            + "\r\n\r\n");
    bytes.writeBytes(content);
    write("\r\n");
    shown.add(
        name
            + "="
            + (fileName.isEmpty()
                ? new String(content, UTF_8)
                : fileName + " (" + content.length + " bytes of " + mediaType + ")"));
  }

  /**
   * The label keeps its parameters, but for a boundary that the document has made up, and a
   * charset.
   */
  BodyWriter.Written finish(String label) {
    write("--" + boundary + "--\r\n");
    return new BodyWriter.Written(
        label.replaceAll("(?i);\\s*(boundary|charset)=[^;]*", "") + "; boundary=" + boundary,
        bytes.toByteArray(),
        shown);
  }

  private void write(String text) {
    bytes.writeBytes(text.getBytes(UTF_8));
  }

  private static String quoted(String name) {
    return '"'
        + name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A").replace("\\", "%5C")
        + '"';
  }
}
