package dev.schemarun.schema.internal.support;

import java.util.Base64;
import java.util.List;

/** The names, codes and encodings of MCP that our server and our client must agree on. */
public final class McpWire {
  /** The revision that has no handshake, and names itself in every request. */
  public static final String MODERN = "2026-07-28";

  /** The revisions that begin with a handshake, newest first. */
  public static final List<String> LEGACY =
      List.of("2025-11-25", "2025-06-18", "2025-03-26", "2024-11-05");

  /** The start of the protocol's own keys in _meta. */
  public static final String META = "io.modelcontextprotocol/";

  /**
   * Our client puts this key in a call's _meta. Our server then gives any value as structured
   * content, because from text alone the client could not tell the number 5 from the string "5". It
   * also describes a failure under {@link #FAILURE}.
   */
  public static final String ANY_VALUE = "dev.schemarun/anyValue";

  /** The key in a failed result's _meta that holds the failure's code, message and details. */
  public static final String FAILURE = "dev.schemarun/failure";

  public static final String VERSION_HEADER = "MCP-Protocol-Version";
  public static final String METHOD_HEADER = "Mcp-Method";
  public static final String NAME_HEADER = "Mcp-Name";

  /** The start of a header that repeats an argument. */
  public static final String ARGUMENT_HEADER = "Mcp-Param-";

  public static final int PARSE_ERROR = -32_700;
  public static final int INVALID_REQUEST = -32_600;
  public static final int UNKNOWN_METHOD = -32_601;
  public static final int INVALID_PARAMS = -32_602;
  public static final int INTERNAL_ERROR = -32_603;
  public static final int HEADER_MISMATCH = -32_020;
  public static final int MISSING_CAPABILITY = -32_021;
  public static final int UNSUPPORTED_VERSION = -32_022;

  private McpWire() {}

  /** The form in which a header carries a value that it could not hold as it is. */
  public static String inBase64(byte[] utf8) {
    return "=?base64?" + Base64.getEncoder().encodeToString(utf8) + "?=";
  }
}
