package dev.schemarun.remote.internal.openapi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.schema.internal.support.MediaTypes;
import dev.schemarun.schema.internal.support.Wording;
import java.net.URLConnection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the media type that a file is sent as, by its content and its name. */
final class FileLabel {
  /**
   * The types that are well known by their content or their endings, so that a file which is not
   * recognised as one is not one.
   */
  private static final String RECOGNISED = "(image|audio|video)/.*|application/pdf";

  private static final String ARCHIVE = "application/(x-)?(g?zip|tar)(-compressed)?";

  /** The few types whose first bytes leave no doubt, by the pattern of those bytes. */
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "\\x89PNG.*", "image/png",
          "\\xFF\\xD8\\xFF.*", "image/jpeg",
          "GIF8[79]a.*", "image/gif",
          "RIFF....WEBP", "image/webp",
          "%PDF-.*", "application/pdf");

  private final String name;
  private final String ending;
  private final String byContent;
  private final String byName;

  /** The name may be empty. */
  FileLabel(String name, byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 12), ISO_8859_1);
    this.name = name;
    this.ending =
        name.contains(".")
            ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
            : "";
    this.byContent =
        SIGNATURES.keySet().stream()
            .filter(pattern -> start.matches("(?s)" + pattern))
            .map(SIGNATURES::get)
            .findFirst()
            .orElse("");
    this.byName = requireNonNullElse(URLConnection.guessContentTypeFromName("a." + ending), "");
  }

  /** The types and ranges in a list such as "image/png, image/jpeg". */
  static List<String> listed(String types) {
    return Stream.of(types.split(",")).map(String::strip).filter(type -> !type.isEmpty()).toList();
  }

  /**
   * The file's own type if it is allowed, or else the type for any bytes. Failing that, it is the
   * first that the file may well be, as a .txt file may be text/csv. It is empty if there is none.
   */
  Optional<String> among(List<String> allowed) {
    List<String> types = allowed.stream().filter(type -> !type.contains("*")).toList();
    Stream<String> byEnding =
        types.stream()
            .filter(type ->
                byContent.isEmpty()
                    && MediaTypes.bare(type).matches(".*[/.+-]" + Pattern.quote(ending)));
    Stream<String> possible =
        types.stream().filter(type -> mayBe(MediaTypes.bare(type), allowed.size() == 1));
    return within(own(), allowed)
        .or(byEnding::findFirst)
        .or(() -> within(MediaTypes.BYTES, allowed))
        .or(possible::findFirst)
        .map(MediaTypes::orBytes);
  }

  /** Says why none of the allowed types fits. */
  String misfit(List<String> allowed) {
    return (name.isEmpty() ? "the file" : Wording.quote(name))
        + (own().isEmpty() ? " is of no known type" : " is " + own())
        + ", and the API takes only "
        + Wording.series(allowed, "or");
  }

  private boolean mayBe(String type, boolean isOnlyType) {
    if (type.matches(RECOGNISED)) {
      return own().isEmpty() && isOnlyType;
    }
    return !own().matches(RECOGNISED) && !(own().startsWith("text/") && type.matches(ARCHIVE));
  }

  private String own() {
    return byContent.isEmpty() ? byName : byContent;
  }

  /**
   * An allowed type is sent as the document writes it, even if that is the common slip image/jpg.
   */
  private static Optional<String> within(String type, List<String> allowed) {
    return allowed.stream()
        .filter(range -> MediaTypes.isWithin(type, MediaTypes.bare(range).replace("/jpg", "/jpeg")))
        .map(range -> range.contains("*") ? type : range)
        .findFirst();
  }
}
