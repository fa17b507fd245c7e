package dev.schemarun.processor.internal;

import static java.util.stream.Collectors.joining;

import dev.schemarun.schema.internal.support.KebabCase;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/**
 * Turns a schema's names into unique Java names. Names that differ only in case count as the same,
 * because some file systems treat them so.
 */
final class Identifiers {
  private static final int LONGEST = 60;

  /** What a record's component may not be called, and what generated methods are. */
  private static final List<String> METHODS =
      List.of(
          "clone",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait",
          "toJson",
          "fromJson");

  /** The types that generated code names, which a nested type would hide. */
  private static final List<String> TYPES =
      List.of(
          "Object String Integer Long Double Boolean Record Enum Class Override List Map Optional Collections LinkedHashMap BigDecimal LocalDate OffsetDateTime OffsetTime Duration UUID URI Path JsonNode StringNode JsonValue JsonFields Nullish Conversion Schema TypedSchema ProcedureException"
              .split(" "));

  private final Set<String> taken = new HashSet<>();
  private final Set<String> reserved;

  private Identifiers(Collection<String> reserved) {
    this.reserved = Set.copyOf(reserved);
  }

  static Identifiers ofMembers() {
    return new Identifiers(METHODS);
  }

  static Identifiers ofConstants() {
    return new Identifiers(List.of());
  }

  static Identifiers ofTypes(Collection<String> siblings) {
    Identifiers names = new Identifiers(List.of());
    Stream.concat(TYPES.stream(), siblings.stream()).forEach(names::claim);
    return names;
  }

  /** A unique name for a record's component: per_page becomes perPage, and class becomes class_. */
  String member(String name) {
    String pascal = pascal(name, "Value");
    return unique(Character.toLowerCase(pascal.charAt(0)) + pascal.substring(1), "");
  }

  /** A unique name for an enum's constant: past-due becomes PAST_DUE. */
  String constant(String text) {
    List<String> words = words(text);
    return unique(
        words.isEmpty()
            ? (text.isEmpty() ? "EMPTY" : "VALUE")
            : String.join("_", words).toUpperCase(Locale.ROOT),
        "_");
  }

  /**
   * A unique name for a nested type. If the name is taken or does not start with a capital, the
   * owner's name is put before it. If that is taken too, it gets a number.
   */
  String type(String name, String owner) {
    String pascal = pascal(name, "Value");
    return unique(
        taken.contains(fold(pascal)) || !Character.isUpperCase(pascal.charAt(0))
            ? pascal(owner, "") + pascal
            : pascal,
        "");
  }

  /**
   * A definition keeps a name that suits a class, such as HTTPError, and new-expense is NewExpense.
   */
  static String topLevel(String name) {
    String pascal =
        name.matches("[A-Z][A-Za-z0-9]*") && !name.equals("TYPE") ? name : pascal(name, "Value");
    return Character.isUpperCase(pascal.charAt(0)) ? pascal : "Type" + pascal;
  }

  boolean claim(String name) {
    return taken.add(fold(name));
  }

  static String pascal(String name, String otherwise) {
    List<String> words = words(name);
    return words.isEmpty()
        ? otherwise
        : words.stream()
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(joining());
  }

  private String unique(String wanted, String beforeNumber) {
    String stem = wanted.substring(0, Math.min(LONGEST, wanted.length()));
    stem = Character.isJavaIdentifierStart(stem.charAt(0)) ? stem : "_" + stem;
    stem += SourceVersion.isKeyword(stem) || reserved.contains(stem) ? "_" : "";
    String name = stem;
    for (int i = 2; !claim(name); i++) {
      name = stem + beforeNumber + i;
    }
    return name;
  }

  static List<String> words(String name) {
    return Stream.of(KebabCase.of(name).split("[^\\p{L}\\p{Nd}]|[^\\x{0}-\\x{ffff}]"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
