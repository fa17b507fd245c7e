package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.procedures.host.Failures;
import java.io.IOException;
import java.nio.file.FileSystemException;

/** Words for a file that could not be read. */
final class FileFailures {
  private FileFailures() {}

  /** Names the file once: a {@link FileSystemException} already does, and others do not. */
  static String cannotRead(String name, IOException failure) {
    return "cannot read "
        + (failure instanceof FileSystemException ? "" : name + ": ")
        + Failures.describe(failure);
  }
}
