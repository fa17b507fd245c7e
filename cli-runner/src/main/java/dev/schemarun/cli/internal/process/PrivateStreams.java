package dev.schemarun.cli.internal.process;

import dev.schemarun.schema.internal.support.Platform;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Stdin and stdout, taken away from the rest of the process. Replacing System.in and System.out is
 * not enough: a handler's child process, or native code, uses the descriptors themselves. So they
 * are opened anew and the originals closed, which Java does by pointing them at /dev/null.
 */
public final class PrivateStreams implements AutoCloseable {
  private static final int READ_ONLY = 0;

  private final InputStream systemIn = System.in;
  private final List<Closeable> atEnd = new ArrayList<>();
  private InputStream in;
  private OutputStream out;

  private PrivateStreams(Environment env) {
    this.in = env.in();
    this.out = env.out().asStream();
  }

  /** Streams that a program has put in the place of the process's are used as they are. */
  public static PrivateStreams take(Environment env) throws IOException {
    PrivateStreams streams = new PrivateStreams(env);
    if (env.source() == Environment.Source.PROCESS && env.out().isStdout()) {
      System.setIn(InputStream.nullInputStream());
      streams.atEnd.add(() -> System.setIn(streams.systemIn));
      if (!Platform.isWindows() && !Descriptors.isTerminal(0)) {
        streams.detach();
      }
    }
    return streams;
  }

  public InputStream in() {
    return in;
  }

  public OutputStream out() {
    return out;
  }

  @Override
  public void close() throws IOException {
    for (Closeable step : atEnd) {
      step.close();
    }
  }

  /**
   * Takes private copies of stdin and stdout, and then closes the originals. A pipe is opened again
   * through /proc. Anything else, such as the socket that node gives a child, is relayed by a cat
   * process that inherits it.
   */
  private void detach() throws IOException {
    Optional<Path> stdin = Descriptors.unnamedPipe(0);
    Optional<Path> stdout = Descriptors.unnamedPipe(1);
    if ((stdin.isEmpty() || stdout.isEmpty()) && !Files.isExecutable(Path.of("/bin/cat"))) {
      return;
    }
    in = stdin.isPresent() ? new FileInputStream(stdin.get().toFile()) : socketOrRelayIn();
    out = stdout.isPresent() ? new FileOutputStream(stdout.get().toFile(), true) : relayOut();
    new FileInputStream(FileDescriptor.in).close();
    new FileOutputStream(FileDescriptor.out).close();
    makeStdinReadable();
  }

  /**
   * Replaces stdin with a readable /dev/null. When Java closes stdin, it puts a write-only
   * /dev/null there, so a child that reads it gets "Bad file descriptor" and not the end of a file.
   * No public API replaces a descriptor, so this uses an internal class, whose package the runner's
   * manifest and launchers open.
   */
  private static void makeStdinReadable() {
    try {
      Class<?> natives = Class.forName("sun.nio.ch.InheritedChannel");
      Method open = natives.getDeclaredMethod("open0", String.class, int.class);
      Method replace = natives.getDeclaredMethod("dup2", int.class, int.class);
      AccessibleObject.setAccessible(new Method[] {open, replace}, true);
      replace.invoke(null, open.invoke(null, "/dev/null", READ_ONLY), 0);
    } catch (ReflectiveOperationException | InaccessibleObjectException ignored) {
      // A child that reads stdin now gets an error, but it still cannot read the protocol's
      // messages.
    }
  }

  /**
   * Reads stdin through the JVM's inherited channel if it is a socket, and through cat otherwise.
   * The channel is never closed, because closing it would close stderr too.
   */
  private InputStream socketOrRelayIn() throws IOException {
    return Descriptors.isSocket(0) && System.inheritedChannel() instanceof SocketChannel socket
        ? Channels.newInputStream(socket)
        : relayIn();
  }

  /**
   * Starts a cat that relays stdin. A shutdown hook ends it, because it would outlive a JVM that a
   * signal stops.
   */
  private InputStream relayIn() throws IOException {
    Process cat = cat().redirectInput(ProcessBuilder.Redirect.INHERIT).start();
    Runtime.getRuntime().addShutdownHook(new Thread(cat.toHandle()::destroy, "schemarun-relay"));
    return cat.getInputStream();
  }

  private OutputStream relayOut() throws IOException {
    Process cat = cat().redirectOutput(ProcessBuilder.Redirect.INHERIT).start();
    atEnd.add(() -> {
      cat.getOutputStream().close();
      try {
        cat.waitFor();
      } catch (InterruptedException _) {
        Thread.currentThread().interrupt();
      }
    });
    return cat.getOutputStream();
  }

  private static ProcessBuilder cat() {
    return new ProcessBuilder("/bin/cat", "-u").redirectError(ProcessBuilder.Redirect.DISCARD);
  }
}
