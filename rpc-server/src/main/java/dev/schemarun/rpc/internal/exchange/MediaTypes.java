package dev.schemarun.rpc.internal.exchange;

import java.util.Locale;

/** What the faces need to know of a media type, which may have parameters. */
public final class MediaTypes {
  public static final String JSON = "application/json";
  public static final String FORM = "application/x-www-form-urlencoded";
  public static final String MULTIPART = "multipart/form-data";
  public static final String EVENTS = "text/event-stream";

  private MediaTypes() {}

  /** In lower case, without parameters. */
  public static String bare(String type) {
    int end = type.indexOf(';');
    return (end < 0 ? type : type.substring(0, end)).strip().toLowerCase(Locale.ROOT);
  }

  public static boolean isJson(String type) {
    return bare(type).equals(JSON) || bare(type).endsWith("+json");
  }

  public static boolean isText(String type) {
    return isJson(type) || bare(type).matches("text/.*|.*[/+](xml|yaml)");
  }

  /** Whether a request's body of this type is one value's bytes, and not a set of properties. */
  public static boolean isUpload(String type) {
    return !isJson(type) && !type.equals(FORM) && !type.equals(MULTIPART);
  }

  /** Whether the type is the other, or within it as image/png is within image/*. */
  static boolean isWithin(String type, String range) {
    return range.equals(type)
        || (type.contains("/")
            && (range.equals("*/*")
                || (range.endsWith("/*") && type.startsWith(range.replace("*", "")))));
  }

  static boolean canRunScripts(String type) {
    return bare(type).endsWith("html") || bare(type).endsWith("xml");
  }
}
