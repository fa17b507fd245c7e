package dev.schemarun.schema.internal.support;

/** How declared names are spelt where people type them. */
public final class KebabCase {
  private KebabCase() {}

  /** baseURLPath becomes base-url-path, per_page per-page, and userIDs user-ids. */
  public static String of(String name) {
    StringBuilder kebab = new StringBuilder();
    boolean pendingHyphen = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c == '_' || c == '-' || c == ' ') {
        pendingHyphen = true;
      } else {
        if ((pendingHyphen || startsWord(name, i)) && !kebab.isEmpty()) {
          kebab.append('-');
        }
        kebab.append(Character.toLowerCase(c));
        pendingHyphen = false;
      }
    }
    return kebab.isEmpty() ? name : kebab.toString();
  }

  private static boolean startsWord(String name, int i) {
    if (i == 0 || !Character.isUpperCase(name.charAt(i))) {
      return false;
    }
    char before = name.charAt(i - 1);
    boolean isPlural = name.startsWith("s", i + 1) && !isLower(name, i + 2);
    return Character.isUpperCase(before)
        ? isLower(name, i + 1) && !isPlural
        : Character.isLetterOrDigit(before);
  }

  private static boolean isLower(String name, int i) {
    return i < name.length() && Character.isLowerCase(name.charAt(i));
  }
}
