package dev.schemarun.schema.internal.support;

import java.util.Locale;

/** Classifies media types, which may have parameters such as a charset. */
public final class MediaTypes {
  public static final String JSON = "application/json";
  public static final String FORM = "application/x-www-form-urlencoded";
  public static final String MULTIPART = "multipart/form-data";
  public static final String EVENTS = "text/event-stream";
  public static final String BYTES = "application/octet-stream";

  /**
   * The contentEncoding of a value that may be anything, and is a file only if it is a data: URL.
   */
  public static final String DATA_URL_ENCODING = "x-data-url";

  private MediaTypes() {}

  /** The type in lower case, without its parameters. */
  public static String bare(String type) {
    int end = type.indexOf(';');
    return (end < 0 ? type : type.substring(0, end)).strip().toLowerCase(Locale.ROOT);
  }

  public static boolean isJson(String type) {
    return bare(type).endsWith("/json") || bare(type).endsWith("+json");
  }

  /** Whether the type is one of the many for JSON values one after another. */
  public static boolean isJsonLines(String type) {
    return bare(type)
        .matches(".*[/+-](ndjson|jsonl|json-?lines|json-seq|json-stream|stream\\+json)");
  }

  public static boolean isXml(String type) {
    return bare(type).matches(".*[/+]xml");
  }

  public static boolean isText(String type) {
    return isJson(type) || bare(type).matches("text/.*|.*[/+.-](xml|yaml)");
  }

  /**
   * Whether a served route takes a body of this type as one value's bytes, and not as a set of
   * properties. A route that declares text/json gets bytes, because JSON is served only under its
   * registered names.
   */
  public static boolean isUpload(String type) {
    return type.equals("text/json")
        || (!isJson(type) && !type.equals(FORM) && !type.equals(MULTIPART));
  }

  /** Whether the type is the other, or within it as image/png is within image/*. */
  public static boolean isWithin(String type, String range) {
    return range.equals(type)
        || (type.contains("/")
            && (range.equals("*/*")
                || (range.endsWith("/*") && type.startsWith(range.replace("*", "")))));
  }

  public static boolean canRunScripts(String type) {
    return bare(type).endsWith("html") || bare(type).endsWith("xml");
  }

  /**
   * The type if it can stand in a header as it is, and is not a range such as image/*; else the
   * type for any bytes.
   */
  public static String orBytes(String type) {
    return type.matches("[\\w.+-]+/[\\w.+-]+(;[ -~]*)?") ? type : BYTES;
  }
}
