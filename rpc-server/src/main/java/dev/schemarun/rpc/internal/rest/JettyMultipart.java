package dev.schemarun.rpc.internal.rest;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** Splits a multipart body with Jetty's parser, which needs no server. */
final class JettyMultipart extends MultiPart.AbstractPartsListener {
  private final List<Part> parts = new ArrayList<>();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private boolean isComplete;
  private @Nullable Throwable failure;

  private JettyMultipart() {}

  /** The file's name and media type are empty if the client did not give them. */
  @SuppressWarnings("ArrayRecordComponent")
  record Part(String name, String fileName, String mediaType, byte[] bytes) {}

  static List<Part> parts(String contentType, byte[] body) {
    JettyMultipart listener = new JettyMultipart();
    String boundary = MultiPart.extractBoundary(contentType);
    if (boundary != null) {
      new MultiPart.Parser(boundary, listener)
          .parse(Content.Chunk.from(ByteBuffer.wrap(body), true));
    }
    if (!listener.isComplete || listener.failure != null) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST,
          "the body is not valid multipart/form-data of up to 1000 named parts",
          listener.failure);
    }
    return listener.parts;
  }

  @Override
  public void onPartContent(Content.Chunk chunk) {
    bytes.writeBytes(BufferUtil.toArray(chunk.getByteBuffer()));
  }

  /** A browser sends a file field that was left empty as a part with an empty file name. */
  @Override
  public void onPart(@Nullable String name, @Nullable String fileName, HttpFields headers) {
    if (name == null) {
      failure = new IllegalArgumentException("a part has no name");
    } else if (bytes.size() > 0 || !"".equals(fileName)) {
      String withoutFolders = requireNonNullElse(fileName, "").replaceFirst("(?s)^.*[/\\\\]", "");
      String type = requireNonNullElse(headers.get("Content-Type"), "");
      parts.add(new Part(name, withoutFolders, type, bytes.toByteArray()));
    }
    bytes.reset();
  }

  @Override
  public void onComplete() {
    isComplete = true;
  }

  @Override
  public void onFailure(Throwable cause) {
    failure = cause;
  }
}
