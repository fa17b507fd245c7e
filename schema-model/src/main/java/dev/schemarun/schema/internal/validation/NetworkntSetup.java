package dev.schemarun.schema.internal.validation;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.SchemaIdValidator;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.DialectRegistry;
import com.networknt.schema.i18n.MessageSource;
import com.networknt.schema.keyword.Keyword;
import com.networknt.schema.keyword.KeywordFactory;
import com.networknt.schema.keyword.KeywordType;
import com.networknt.schema.keyword.NonValidationKeyword;
import com.networknt.schema.regex.RegularExpression;
import com.networknt.schema.regex.RegularExpressionFactory;
import com.networknt.schema.serialization.NodeReader;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.document.Draft;
import dev.schemarun.schema.internal.json.Documents;
import dev.schemarun.schema.internal.json.JsonReader;
import dev.schemarun.schema.internal.pattern.EcmaPattern;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Sets networknt up. Its stock dialects compile every format and its reader builds an ObjectMapper,
 * so this gives it the same keywords with lazy formats and our own reader. One class answers all of
 * its hooks, because each further class or lambda is paid for at every start.
 */
final class NetworkntSetup
    implements DialectRegistry,
        KeywordFactory,
        RegularExpressionFactory,
        NodeReader,
        MessageSource,
        SchemaIdValidator {
  /**
   * Keywords that networknt would enforce and we do not: two of its own, and two that the later
   * drafts and Ajv treat as annotations.
   */
  private static final Set<String> NOT_ASSERTED =
      Set.of("id", "notAllowed", "contentEncoding", "contentMediaType");

  private static final NetworkntSetup INSTANCE = new NetworkntSetup();

  private final Map<String, Dialect> dialects = new ConcurrentHashMap<>();

  private NetworkntSetup() {}

  /** A fresh registry, so that one document's $ids never answer another's references. */
  static SchemaRegistry registry() {
    return SchemaRegistry.builder()
        .defaultDialectId(Draft.V2020.id())
        .dialectRegistry(INSTANCE)
        .nodeReader(INSTANCE)
        .schemaRegistryConfig(
            SchemaRegistryConfig.builder()
                .locale(Locale.ROOT)
                .messageSource(INSTANCE)
                .preloadSchema(false)
                .regularExpressionFactory(INSTANCE)
                .schemaIdValidator(INSTANCE)
                .build())
        .build();
  }

  @Override
  public Dialect getDialect(String id, SchemaRegistry registry) {
    Dialect dialect = dialects.get(id);
    if (dialect == null) {
      dialect = dialect(Draft.named(id));
      dialects.put(id, dialect);
    }
    return dialect;
  }

  private Dialect dialect(Draft draft) {
    SpecificationVersion version = SpecificationVersion.fromDialectId(draft.id()).orElseThrow();
    Dialect.Builder builder =
        Dialect.builder(draft.id())
            .specificationVersion(version)
            .idKeyword(draft.idKeyword())
            .unknownKeywordFactory(this)
            .formatKeywordFactory(StandardFormats.factory());
    for (KeywordType keyword : KeywordType.getKeywords(version)) {
      if (!NOT_ASSERTED.contains(keyword.getValue())) {
        builder.keyword(keyword);
      }
    }
    // Schemas that declare an old draft use these all the same, and Ajv honours them.
    if (draft.isBefore(Draft.V7)) {
      for (KeywordType keyword :
          List.of(
              KeywordType.CONST,
              KeywordType.CONTAINS,
              KeywordType.PROPERTY_NAMES,
              KeywordType.IF_THEN_ELSE)) {
        builder.keyword(keyword);
      }
    }
    // Declaring "nullable" makes networknt honour it as in OpenAPI 3.0. The other keywords are
    // declared so that networknt looks for $ids inside them.
    for (String name :
        List.of("nullable", "definitions", "$defs", "then", "else", "additionalItems")) {
      builder.keyword(new NonValidationKeyword(name));
    }
    if (!draft.isBefore(Draft.V2019)) {
      String vocabulary = draft.id().replace("/schema", "/vocab/");
      List<String> names =
          draft == Draft.V2019
              ? List.of("core", "applicator", "validation", "format")
              : List.of("core", "applicator", "validation", "unevaluated", "format-annotation");
      for (String name : names) {
        builder.vocabulary(vocabulary + name);
      }
    }
    return builder.build();
  }

  /** Unknown keywords are ignored; --check is where misspelt ones come to light. */
  @Override
  public @Nullable Keyword getKeyword(String name, SchemaContext context) {
    return null;
  }

  @Override
  public RegularExpression getRegularExpression(String source) {
    return new OurPattern(new EcmaPattern(source));
  }

  @Override
  public JsonNode readTree(String content, InputFormat format) {
    return JsonReader.read(content);
  }

  /** Only the meta-schemas inside networknt's jar come this way; all else is bundled first. */
  @Override
  public JsonNode readTree(InputStream content, InputFormat format) {
    return Documents.read(content, "meta-schema.json");
  }

  /**
   * networknt's messages are not used for callers, whose problems we word ourselves. This text can
   * only surface for a broken schema.
   */
  @Override
  public String getMessage(
      String key, Supplier<String> fallback, Locale locale, Object... arguments) {
    return "a keyword has a value of the wrong type; --check says which";
  }

  @Override
  public boolean validate(
      String id,
      boolean isRoot,
      SchemaLocation at,
      SchemaLocation resolved,
      SchemaContext context) {
    return true;
  }

  private record OurPattern(EcmaPattern pattern) implements RegularExpression {
    @Override
    public boolean matches(String value) {
      try {
        return pattern.find(value);
      } catch (UnreadableException e) {
        throw new PatternGaveUp(value, e);
      }
    }
  }
}
