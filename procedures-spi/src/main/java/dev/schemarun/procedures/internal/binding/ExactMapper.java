package dev.schemarun.procedures.internal.binding;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.JsonValue;
import dev.schemarun.procedures.Nullish;
import dev.schemarun.schema.internal.support.Json;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.ValueSerializerModifier;

/**
 * The ObjectMapper for types that need Jackson. It is set up to be as exact as our own binding of
 * records.
 */
final class ExactMapper {
  static final ObjectMapper INSTANCE =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
          .enable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
          .defaultLocale(Locale.ROOT)
          .annotationIntrospector(new OtherSpellings())
          .addHandler(new EnumSpellings())
          .addModule(module())
          .build();

  private static final List<Class<?>> NEVER_DATA =
      List.of(
          InputStream.class,
          OutputStream.class,
          Reader.class,
          Writer.class,
          Thread.class,
          ClassLoader.class,
          Process.class,
          Executor.class,
          java.sql.Wrapper.class);

  private ExactMapper() {}

  static IllegalArgumentException noJsonForm(Class<?> type) {
    return new IllegalArgumentException(
        "a value of the type " + type.getName() + " has no JSON form");
  }

  private static SimpleModule module() {
    SimpleModule module = new SimpleModule();
    for (Class<?> type :
        List.of(
            byte.class,
            Byte.class,
            short.class,
            Short.class,
            int.class,
            Integer.class,
            long.class,
            Long.class,
            BigInteger.class,
            float.class,
            Float.class,
            double.class,
            Double.class,
            Path.class)) {
      addExactReader(module, type);
    }
    return module.setSerializerModifier(new OwnWriters());
  }

  private static <T> void addExactReader(SimpleModule module, Class<T> type) {
    module.addDeserializer(type, new ExactScalar<>(type));
  }

  private static final class ExactScalar<T> extends ValueDeserializer<T> {
    private final Class<T> type;

    ExactScalar(Class<T> type) {
      this.type = type;
    }

    @Override
    @SuppressWarnings("unchecked")
    public T deserialize(JsonParser parser, DeserializationContext context) {
      String text = parser.currentToken().isScalarValue() ? parser.getString() : "";
      Object value =
          type == Path.class
              ? Scalars.text(text, type)
              : text.matches("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d{1,5})?")
                  ? Scalars.number(new BigDecimal(text), type)
                  : null;
      if (value == null || !parser.currentToken().isScalarValue()) {
        throw InvalidFormatException.from(parser, "it does not fit", text, type);
      }
      return (T) value;
    }

    @Override
    public @Nullable Object getNullValue(DeserializationContext context) {
      if (type.isPrimitive()) {
        throw InvalidFormatException.from(context.getParser(), "it cannot be null", "null", type);
      }
      return null;
    }

    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) {
      return type.isPrimitive() ? Scalars.number(BigDecimal.ZERO, type) : null;
    }
  }

  /** Lets per_page and per-page fill perPage. */
  private static final class OtherSpellings extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public List<PropertyName> findPropertyAliases(MapperConfig<?> config, Annotated member) {
      String name =
          member instanceof AnnotatedMember part && findImplicitPropertyName(config, part) != null
              ? findImplicitPropertyName(config, part)
              : member.getName();
      List<PropertyName> aliases =
          new ArrayList<>(requireNonNullElse(super.findPropertyAliases(config, member), List.of()));
      if (!name.isEmpty()) {
        JavaNames.aliases(
                member instanceof AnnotatedMethod
                    ? name.replaceFirst("^(set|get|is)(?=\\p{Lu})", "")
                    : name)
            .stream()
            .filter(alias -> alias.contains("-") || alias.contains("_"))
            .map(PropertyName::construct)
            .forEach(aliases::add);
      }
      return aliases;
    }
  }

  private static final class EnumSpellings extends DeserializationProblemHandler {
    @Override
    public Object handleWeirdStringValue(
        DeserializationContext context, Class<?> type, String text, String message) {
      return requireNonNullElse(type.isEnum() ? JavaNames.constant(type, text) : null, NOT_HANDLED);
    }
  }

  /**
   * Writes paths, futures and generated types with {@link JavaWriter}, because Jackson would take
   * them for beans or URIs. It also refuses objects that are not data, such as threads and streams
   * of bytes.
   */
  private static final class OwnWriters extends ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public ValueSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
      Class<?> type = bean.getBeanClass();
      boolean isOurs =
          Stream.of(Path.class, Future.class, CompletionStage.class, JsonValue.class, Nullish.class)
                  .anyMatch(own -> own.isAssignableFrom(type))
              || (type.isRecord()
                  && RecordLayout.of(type).isPlain
                  && RecordLayout.of(type).components.isEmpty());
      boolean isNoData =
          NEVER_DATA.stream().anyMatch(never -> never.isAssignableFrom(type))
              || (AutoCloseable.class.isAssignableFrom(type)
                  && !BaseStream.class.isAssignableFrom(type)
                  && type.getName().matches("(javax?|jdk|sun)\\..*"));
      return !isOurs && !isNoData
          ? serializer
          : new ValueSerializer<Object>() {
            @Override
            public void serialize(
                Object value, JsonGenerator generator, SerializationContext context) {
              if (!isOurs) {
                throw noJsonForm(value.getClass());
              }
              generator.writeRawValue(Json.compact(JavaWriter.writeField(value)));
            }
          };
    }
  }
}
