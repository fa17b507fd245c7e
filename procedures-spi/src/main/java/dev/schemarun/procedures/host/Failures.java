package dev.schemarun.procedures.host;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.ProcedureException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ServiceConfigurationError;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Words a failure that nobody planned for, without the Java class names that messages carry. */
public final class Failures {
  private Failures() {}

  /**
   * A sentence for the person who ran the procedure. It may hold what a remote client should not
   * see.
   */
  public static String describe(Throwable failure) {
    Throwable cause = unwrap(failure);
    String message = cause.getMessage();
    if (cause instanceof UnsupportedClassVersionError) {
      return newerJava(String.valueOf(message));
    }
    if (cause instanceof LinkageError && lacksJacksonAnnotations()) {
      return "Jackson 3 needs a newer jackson-annotations than the class path has; under Spring Boot 3, add <jackson-bom.version>2.23.0</jackson-bom.version> to the pom's properties";
    }
    if (cause instanceof NoClassDefFoundError || cause instanceof ClassNotFoundException) {
      return "it needs "
          + String.valueOf(message).replace('/', '.')
          + ", which cannot be loaded; bundle that library or put its jar beside it";
    }
    if (cause instanceof LinkageError) {
      return "it was built against another version of a library; Schemarun's and Jackson 3's classes always come from the runner ("
          + message
          + ")";
    }
    if (cause instanceof FileSystemException file && file.getReason() == null) {
      return message + ": " + reason(file);
    }
    if (cause instanceof CharacterCodingException) {
      return "some text is not in the expected encoding";
    }
    if (cause instanceof OutOfMemoryError) {
      return "out of memory; java -Xmx gives more";
    }
    boolean saysNothing =
        message == null
            || message.isBlank()
            || (cause instanceof NullPointerException && message.startsWith("Cannot "));
    return saysNothing
        ? "it failed without saying why; --verbose-errors shows where"
        : String.valueOf(message);
  }

  /** Drops wrappers that add nothing but their cause's class name. */
  public static Throwable unwrap(Throwable failure) {
    Throwable cause = failure.getCause();
    boolean isWrapper =
        cause != null
            && !(failure instanceof ProcedureException)
            && (failure instanceof ServiceConfigurationError
                || failure.getMessage() == null
                || cause.toString().equals(failure.getMessage()));
    return isWrapper ? unwrap(requireNonNull(cause)) : failure;
  }

  /**
   * Early releases of Spring Boot 3.5 pin jackson-annotations at 2.19, which is too old for Jackson
   * 3's ObjectMapper.
   */
  private static boolean lacksJacksonAnnotations() {
    try {
      Class.forName(
          "com.fasterxml.jackson.annotation.JsonSerializeAs",
          false,
          JsonNode.class.getClassLoader());
      return false;
    } catch (ClassNotFoundException e) {
      return true;
    }
  }

  private static String newerJava(String message) {
    Matcher version = Pattern.compile("class file version (\\d+)").matcher(message);
    String wanted =
        version.find() ? "Java " + (Integer.parseInt(version.group(1)) - 44) : "a newer Java";
    return "it was built for " + wanted + ", and this is Java " + Runtime.version().feature();
  }

  private static String reason(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return failure instanceof FileAlreadyExistsException
        ? "it already exists"
        : "it cannot be used";
  }
}
