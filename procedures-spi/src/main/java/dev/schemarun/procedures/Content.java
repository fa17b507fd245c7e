package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A result that is bytes of some media type, such as an image. The command line writes the bytes to
 * stdout, REST sends them as the body, and MCP sends an image, audio or a resource. Where the
 * result must be JSON, as in tRPC, it is {@code {"mediaType", "base64"}}, up to 16 MiB.
 *
 * <pre>{@code
 * Procedure.query("logo")
 *     .output(Content.type("image/png"))
 *     .handle((input, context) -> Content.of("image/png", out -> Files.copy(file, out)));
 * }</pre>
 */
public final class Content implements JsonValue {
  private static final int MOST_BYTES_AS_JSON = 16 << 20;

  private final String mediaType;
  private final Source source;

  /**
   * Writes the bytes, after the handler has returned. It is not called if nobody reads the result,
   * so it should open what it needs itself.
   */
  @FunctionalInterface
  public interface Source {
    /** Writes all the bytes to the stream, and leaves it open. */
    void writeTo(OutputStream out) throws IOException;
  }

  private Content(String mediaType, Source source) {
    if (!mediaType.matches("[\\w.+-]+/[\\w.+-]+(;[ -~]*)?")) {
      throw new IllegalArgumentException(
          "'" + mediaType + "' is not a media type, such as image/png");
    }
    this.mediaType = mediaType;
    this.source = source;
  }

  /**
   * Bytes that are written when they are wanted, such as by {@code out -> Files.copy(file, out)}.
   */
  public static Content of(String mediaType, Source source) {
    return new Content(mediaType, requireNonNull(source, "source"));
  }

  /** Bytes that are in memory. The array is not copied. */
  public static Content of(String mediaType, byte[] bytes) {
    return new Content(mediaType, out -> out.write(bytes));
  }

  /**
   * The output of a procedure that returns content, so that documents can say so. The media type
   * may be a range, such as image/*.
   */
  public static TypedSchema<Content> type(String mediaType) {
    ObjectNode schema =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "object")
            .put("x-content", mediaType)
            .put("additionalProperties", false);
    schema.putArray("required").add("mediaType").add("base64");
    schema.putObject("properties").putObject("mediaType").put("type", "string");
    schema
        .withObjectProperty("properties")
        .putObject("base64")
        .put("type", "string")
        .put("contentEncoding", "base64");
    return TypedSchema.of(
        Schema.of(schema),
        json ->
            of(
                json.get("mediaType").asString(),
                Base64.getDecoder().decode(json.get("base64").asString())));
  }

  public String mediaType() {
    return mediaType;
  }

  /** Writes the bytes, and does not close the stream. */
  public void writeTo(OutputStream out) throws IOException {
    source.writeTo(out);
  }

  @Override
  public JsonNode toJson() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      writeTo(
          new OutputStream() {
            @Override
            public void write(int b) {
              write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] more, int offset, int length) {
              if (length > MOST_BYTES_AS_JSON - bytes.size()) {
                throw new ProcedureException(
                    ErrorCode.PAYLOAD_TOO_LARGE,
                    "the result is larger than the limit of 16 MiB for content within JSON");
              }
              bytes.write(more, offset, length);
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return JsonNodeFactory.instance
        .objectNode()
        .put("mediaType", mediaType)
        .put("base64", Base64.getEncoder().encodeToString(bytes.toByteArray()));
  }
}
