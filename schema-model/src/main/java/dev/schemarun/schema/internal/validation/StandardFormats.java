package dev.schemarun.schema.internal.validation;

import com.networknt.schema.ExecutionContext;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.format.Format;
import com.networknt.schema.format.Formats;
import com.networknt.schema.keyword.FormatKeyword;
import com.networknt.schema.keyword.FormatValidator;
import com.networknt.schema.keyword.KeywordValidator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The format keyword: networknt's checks for the formats that JSON Schema defines, on demand. */
final class StandardFormats extends FormatKeyword implements Dialect.FormatKeywordFactory {
  /** networknt knows more, such as "color" and "phone", but an author may mean others by those. */
  private static final Set<String> STANDARD =
      Set.of(
          "date-time",
          "date",
          "time",
          "duration",
          "email",
          "idn-email",
          "hostname",
          "idn-hostname",
          "ipv4",
          "ipv6",
          "uri",
          "uri-reference",
          "iri",
          "iri-reference",
          "uuid",
          "uri-template",
          "json-pointer",
          "relative-json-pointer",
          "regex");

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

  private static @Nullable Format named(String name) {
    if (!STANDARD.contains(name)) {
      return null;
    }
    return name.equals("regex")
        ? new RegexFormat()
        : Formats.DEFAULT.stream().filter(f -> f.getName().equals(name)).findAny().orElseThrow();
  }

  /** networknt's own would only construct a pattern, and ours compile at their first match. */
  private static final class RegexFormat implements Format {
    @Override
    public String getName() {
      return "regex";
    }

    @Override
    public boolean matches(ExecutionContext context, String value) {
      return new EcmaPattern(value).fault().isEmpty();
    }
  }
}
