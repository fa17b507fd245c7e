package example.files;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.UUID;

/** Copies by way of a temporary file, so that a failure or Ctrl-C leaves the target as it was. */
final class Copier {
  private Copier() {}

  static void copy(Path source, String typed, boolean makesFolders, Context context)
      throws IOException, InterruptedException {
    Path named = Path.of(typed);
    boolean isFolder =
        typed.endsWith("/") || typed.endsWith(File.separator) || Files.isDirectory(named);
    Path wanted = isFolder ? named.resolve(source.getFileName()) : named;
    if (Files.exists(wanted)
        && (!Files.isRegularFile(wanted) || Files.isSameFile(source, wanted))) {
      throw ProcedureException.invalid("/1", "must be a regular file other than the source");
    }
    Path target = Files.exists(wanted) ? wanted.toRealPath() : wanted.toAbsolutePath();
    Path folder = requireNonNull(target.getParent());
    if (makesFolders) {
      Files.createDirectories(folder);
    } else if (!Files.isDirectory(folder)) {
      throw ProcedureException.invalid("/1", "its folder does not exist; --mkdirp creates it");
    }
    Path partial = folder.resolve(".copy-" + UUID.randomUUID());
    try {
      Files.createFile(partial);
      keepPermissions(Files.exists(target) ? target : source, partial);
      transfer(source, partial, context);
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void keepPermissions(Path from, Path to) throws IOException {
    if (from.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      var permissions = Files.getPosixFilePermissions(from);
      permissions.add(PosixFilePermission.OWNER_WRITE);
      Files.setPosixFilePermissions(to, permissions);
    }
  }

  private static void transfer(Path source, Path target, Context context)
      throws IOException, InterruptedException {
    long size = Files.size(source);
    byte[] buffer = new byte[1 << 20];
    try (InputStream in = Files.newInputStream(source);
        OutputStream out = Files.newOutputStream(target)) {
      long done = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        out.write(buffer, 0, count);
        done += count;
        context.progress("Copying " + source.getFileName(), done, size);
      }
    }
  }
}
