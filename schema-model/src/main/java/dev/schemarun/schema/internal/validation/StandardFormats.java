package dev.schemarun.schema.internal.validation;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.format.DateTimeFormat;
import com.networknt.schema.format.Format;
import com.networknt.schema.format.Formats;
import com.networknt.schema.format.TimeFormat;
import com.networknt.schema.format.UriFormat;
import com.networknt.schema.format.UriReferenceFormat;
import com.networknt.schema.keyword.FormatKeyword;
import com.networknt.schema.keyword.FormatValidator;
import com.networknt.schema.keyword.KeywordValidator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The format keyword: networknt's checks for the formats that JSON Schema defines, on demand. */
final class StandardFormats extends FormatKeyword implements Dialect.FormatKeywordFactory {

  private StandardFormats() {
    super(Map.of());
  }

  static Dialect.FormatKeywordFactory factory() {
    return new StandardFormats();
  }

  @Override
  public FormatKeyword newInstance(Map<String, Format> ignored) {
    return this;
  }

  @Override
  public KeywordValidator newValidator(
      SchemaLocation location, JsonNode name, Schema parent, SchemaContext context) {
    return new FormatValidator(location, name, parent, context, named(name.asString("")), this);
  }

  /**
   * networknt knows more, such as "color" and "phone", but an author may mean others by those. Its
   * full list compiles a dozen patterns, so the common ones are made alone.
   */
  private static @Nullable Format named(String name) {
    return switch (name) {
      case "date", "duration", "uuid", "regex", "email", "idn-email" -> new OwnFormat(name);
      case "date-time" -> new DateTimeFormat();
      case "time" -> new TimeFormat();
      case "uri" -> new UriFormat();
      case "uri-reference" -> new UriReferenceFormat();
      case "hostname",
          "idn-hostname",
          "ipv4",
          "ipv6",
          "iri",
          "iri-reference",
          "uri-template",
          "json-pointer",
          "relative-json-pointer" ->
          fromFullList(name);
      default -> null;
    };
  }

  private static Format fromFullList(String name) {
    for (Format format : Formats.DEFAULT) {
      if (format.getName().equals(name)) {
        return format;
      }
    }
    throw new IllegalStateException("networknt has no format " + name);
  }
}
