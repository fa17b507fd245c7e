package dev.schemarun.acceptance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs a JDK for Windows and cmd under Wine, in one prefix for all the tests of a class. */
final class Wine implements BeforeAllCallback, AfterAllCallback {
  /** Where a class file has the low byte of its version. */
  private static final int MAJOR_VERSION = 7;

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
   * Lets the sandbox run Wine. Its command "win" is the runner on the JDK in WINDOWS_JAVA, and
   * WINDOWS_RUNNER names the jar.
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
    // Wine 8 lacks some calls that Java makes. Java warns of one, and crashes at another when it
    // lists
    // the network's interfaces, as it does to seed its own random numbers and to find IPv6's
    // loopback.
    Path providers =
        box.write("wine.security", "security.provider.1=SunMSCAPI\nsecurity.provider.12=SUN\n");
    box.write(
        "bin/win",
        "#!/bin/sh\nexec wine \"$WINDOWS_JAVA/bin/java.exe\" -XX:-PrintWarnings -Djava.net.preferIPv4Stack=true '-Djava.security.properties="
            + windowsPath(providers)
            + "' -jar \"$WINDOWS_RUNNER\" \"$@\"\n");
    box.environment.put(
        "WINDOWS_JAVA",
        requireNonNull(System.getenv("WINDOWS_JAVA_HOME"), "WINDOWS_JAVA_HOME is not set"));
  }

  /**
   * A copy of the jar whose classes are marked as Java 24's. That is the newest JDK that
   * conda-forge has for Windows, and it runs the same byte code.
   */
  Path forJava24(Path jar) {
    Path copy = prefix.folder.resolve(jar.getFileName());
    if (Files.exists(copy)) {
      return copy;
    }
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(jar));
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        byte[] bytes = in.readAllBytes();
        if (entry.getName().endsWith(".class")) {
          bytes[MAJOR_VERSION] = (byte) Math.min(bytes[MAJOR_VERSION], ClassFile.JAVA_24_VERSION);
        }
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return copy;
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
