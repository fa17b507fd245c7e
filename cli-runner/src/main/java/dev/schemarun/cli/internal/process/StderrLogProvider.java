package dev.schemarun.cli.internal.process;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.text.ControlCharacters;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;
import tools.jackson.databind.node.StringNode;

/**
 * The runner's back end for SLF4J: plug-ins' warnings and errors on stderr, or what SCHEMARUN_LOG
 * asks for.
 */
public final class StderrLogProvider implements SLF4JServiceProvider, ILoggerFactory {
  private final String wanted =
      requireNonNullElse(System.getenv("SCHEMARUN_LOG"), "").toUpperCase(Locale.ROOT);

  /** SLF4J calls this. */
  public StderrLogProvider() {}

  /**
   * networknt and Jetty are silent below the level debug, because the runner reports their errors
   * in its own words.
   */
  @Override
  public Logger getLogger(String name) {
    boolean isRunners = name.startsWith("com.networknt.") || name.startsWith("org.eclipse.jetty.");
    // At the level debug, Apache's client logs each request with its credentials.
    if (name.startsWith("org.apache.hc.") && wanted.equals("DEBUG")) {
      return StderrLogger.named(name, "INFO");
    }
    return wanted.equals("OFF") || (isRunners && !wanted.equals("DEBUG") && !wanted.equals("TRACE"))
        ? NOPLogger.NOP_LOGGER
        : StderrLogger.named(name, wanted);
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return this;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return new BasicMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0";
  }

  @Override
  public void initialize() {}

  private static final class StderrLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1L;

    private final Level least;

    private StderrLogger(String name, Level least) {
      this.name = name;
      this.least = least;
    }

    static Logger named(String name, String level) {
      return new StderrLogger(
          name,
          Stream.of(Level.values())
              .filter(known -> known.name().equals(level))
              .findFirst()
              .orElse(Level.WARN));
    }

    @Override
    public boolean isTraceEnabled() {
      return least.toInt() <= Level.TRACE.toInt();
    }

    @Override
    public boolean isDebugEnabled() {
      return least.toInt() <= Level.DEBUG.toInt();
    }

    @Override
    public boolean isInfoEnabled() {
      return least.toInt() <= Level.INFO.toInt();
    }

    @Override
    public boolean isWarnEnabled() {
      return least.toInt() <= Level.WARN.toInt();
    }

    @Override
    public boolean isErrorEnabled() {
      return least.toInt() <= Level.ERROR.toInt();
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
      return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level,
        @Nullable Marker marker,
        @Nullable String pattern,
        Object @Nullable [] arguments,
        @Nullable Throwable failure) {
      String message =
          name
              + ": "
              + MessageFormatter.basicArrayFormat(pattern, arguments)
              + (failure == null ? "" : ": " + failure);
      Sink err = ProcessGuard.processErr;
      if (err != null && err.takesJson() && level.toInt() >= Level.WARN.toInt()) {
        err.tellJson("warning", StringNode.valueOf(message));
        return;
      }
      String lead = level == Level.WARN ? "warning" : level.name().toLowerCase(Locale.ROOT);
      System.err.println(ControlCharacters.text(lead + ": " + message));
      if (failure != null && isDebugEnabled()) {
        failure.printStackTrace(System.err);
      }
    }
  }
}
