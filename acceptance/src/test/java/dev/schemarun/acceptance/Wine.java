package dev.schemarun.acceptance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs Windows' JDKs and cmd under Wine, in one prefix for all the tests of a class. */
final class Wine implements BeforeAllCallback, AfterAllCallback {
  private final Sandbox prefix = new Sandbox();

  /** The path as Windows names it. */
  static String windowsPath(Object path) {
    return "Z:" + path.toString().replace('/', '\\');
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    enter(prefix);
    // The server stays up between the calls, which would otherwise each start it.
    prefix.sh("mkdir wine && wineserver -p && wineboot --init >/dev/null 2>&1").output();
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException, InterruptedException {
    prefix.sh("wineserver -k");
    prefix.afterEach(context);
  }

  /**
   * Lets the sandbox run Wine. Its command "win" is the runner on the JDK in WINDOWS_JAVA, which is
   * 17 at first.
   */
  void enter(Sandbox box) {
    box.environment.putAll(
        Map.of(
            "WINEPREFIX",
            prefix.folder + "/wine",
            "WINEDLLOVERRIDES",
            "mscoree,mshtml=",
            "WINEDEBUG",
            "-all"));
    // Java 24 warns of a call that Wine lacks.
    box.write(
        "bin/win",
        "#!/bin/sh\nexec wine \"$WINDOWS_JAVA/bin/java.exe\" -XX:-PrintWarnings -jar \"${WINDOWS_RUNNER:-Z:$RUNNER}\" \"$@\"\n");
    useJava(box, 17);
  }

  void useJava(Sandbox box, int version) {
    String variable = "WINDOWS_JAVA" + version + "_HOME";
    box.environment.put(
        "WINDOWS_JAVA", requireNonNull(System.getenv(variable), variable + " is not set"));
  }

  /**
   * Runs a line in cmd, with JAVA_HOME set. It is passed in a variable, because Wine would add
   * quotes to an argument.
   */
  Outcome cmd(Sandbox box, String line) {
    box.write("line.cmd", "@%LINE%\r\n");
    Outcome outcome =
        box.run(
            List.of(
                "env",
                "JAVA_HOME=" + windowsPath(box.environment.get("WINDOWS_JAVA")),
                "LINE=" + line,
                "wine",
                "cmd",
                "/c",
                "line.cmd"));
    return new Outcome(
        outcome.status(),
        outcome.out(),
        outcome.err().replaceAll(".*process group affinity.*\\R", ""));
  }

  /** The folder that Windows calls %USERPROFILE%. */
  Path profile() {
    return prefix.folder.resolve("wine/drive_c/users/" + System.getProperty("user.name"));
  }
}
