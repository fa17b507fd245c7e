package dev.schemarun.remote.internal.openapi;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Writes values as text that fits a media type, and that text as bytes that fit its charset. */
final class BodyText {
  private BodyText() {}

  /**
   * A value for a body, a part or a form's field of this type, which may be empty. A form has no
   * null, so that is sent as an empty value, which is how such APIs clear a field.
   *
   * @param what names the value in a refusal
   */
  static String of(String what, JsonNode value, String type) {
    if (MediaTypes.isJson(type)) {
      return ExactJson.write(value);
    }
    if (value.isContainer()
        && !MediaTypes.bare(type).matches("|text/plain|.*yaml|application/octet-stream")) {
      throw notWritable(what, type);
    }
    return value.isNull() ? "" : ParameterStyle.text(value);
  }

  static ProcedureException notWritable(String what, String type) {
    return new ProcedureException(
        ErrorCode.BAD_REQUEST,
        what
            + " must be sent as "
            + type
            + ", which cannot be made from JSON; give it as a string, with --api-unchecked");
  }

  /**
   * The type that a value of a form or a multipart body is sent as: JSON for a list or an object if
   * that is listed, and else the first.
   */
  static String typeFor(JsonNode value, DocumentNode encoding) {
    List<String> listed = FileLabel.listed(encoding.text("contentType"));
    return listed.stream()
        .filter(type ->
            value.isContainer()
                && (MediaTypes.isJson(type) || MediaTypes.isWithin(MediaTypes.JSON, type)))
        .map(type -> type.contains("*") ? MediaTypes.JSON : type)
        .findFirst()
        .orElse(listed.isEmpty() ? "" : listed.get(0));
  }

  /**
   * An object as a form. Unless its encoding names a style, a list repeats its name and an object
   * is JSON.
   */
  static String form(JsonNode object, DocumentNode encodings, Operation operation) {
    StringJoiner form = new StringJoiner("&");
    object.forEachEntry((name, value) -> {
      DocumentNode encoding = encodings.get(name);
      if (hasStyle(encoding, operation)) {
        ParameterStyle.of(encoding, "query", operation)
            .encodedPairs(name, value)
            .forEach(form::add);
      } else {
        for (JsonNode item : itemsOf(value)) {
          form.add(
              Urls.encode(name, "")
                  + "="
                  + Urls.encode(of("'" + name + "'", item, typeFor(item, encoding)), ""));
        }
      }
    });
    return form.toString();
  }

  /** The form with its escapes rewritten from UTF-8 to the label's charset. */
  static String inCharset(String form, String label) {
    if (!Arrays.equals(bytes("=", label), Urls.utf8("="))) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "a form cannot be sent as " + label);
    }
    HexFormat escapes = HexFormat.of().withPrefix("%").withUpperCase();
    return Pattern.compile("(?:%[89A-F][0-9A-F])++")
        .matcher(form)
        .replaceAll(run -> escapes.formatHex(bytes(Urls.decode(run.group()), label)));
  }

  /**
   * The text in the charset that its label names, or else that its XML declaration names, or else
   * in UTF-8.
   */
  static byte[] bytes(String text, String label) {
    Matcher named = Pattern.compile("(?i);\\s*charset\\s*=\\s*\"?([^\";\\s]+)").matcher(label);
    Matcher declared = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']+)").matcher(text);
    String name =
        named.find()
            ? named.group(1)
            : declared.lookingAt() && MediaTypes.isXml(label) ? declared.group(1) : "UTF-8";
    Charset charset = charsetOf(name);
    if (charset.equals(UTF_8)) {
      return Urls.utf8(text);
    }
    if (!charset.canEncode() || !charset.newEncoder().canEncode(text)) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST,
          "the text must be sent in "
              + name
              + ", and has a character that cannot be written in it");
    }
    return text.getBytes(charset);
  }

  static boolean hasStyle(DocumentNode encoding, Operation operation) {
    return operation.isSwagger()
        ? !encoding.keys().isEmpty()
        : Stream.of("style", "explode", "allowReserved").anyMatch(encoding::has);
  }

  static List<JsonNode> itemsOf(JsonNode value) {
    return value.isArray() ? value.valueStream().toList() : List.of(value);
  }

  /** Only ASCII can be written in a charset that is not known, because most of them agree on it. */
  private static Charset charsetOf(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      return US_ASCII;
    }
  }
}
