package dev.schemarun.remote.internal.http;

import java.util.Locale;

/** Classifies media types, which may have parameters such as a charset. */
public final class MediaTypes {
  public static final String JSON = "application/json";
  public static final String FORM = "application/x-www-form-urlencoded";
  public static final String MULTIPART = "multipart/form-data";
  public static final String EVENTS = "text/event-stream";
  public static final String BYTES = "application/octet-stream";

  private MediaTypes() {}

  /** The type in lower case, without its parameters. */
  public static String bare(String type) {
    return type.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
  }

  public static boolean isJson(String type) {
    return bare(type).endsWith("/json") || bare(type).endsWith("+json");
  }

  public static boolean isText(String type) {
    return bare(type).startsWith("text/")
        || bare(type).endsWith("xml")
        || bare(type).endsWith("yaml");
  }

  /**
   * The type if it can stand in a header as it is, and is not a range such as image/*; else the
   * type for any bytes.
   */
  public static String orBytes(String type) {
    return type.matches("[\\w.+-]+/[\\w.+-]+(;[ -~]*)?") ? type : BYTES;
  }
}
