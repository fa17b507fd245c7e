package example.files;

import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Resource;
import dev.schemarun.procedures.Result;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file with a line for each change. It is buffered, so it must be closed. */
final class Journal implements AutoCloseable {
  private static final Resource<Journal> SHARED =
      Resource.of(context -> new Journal(context.get(Options.TYPE).journal().orElseThrow()));

  private final Writer lines;

  private Journal(Path file) throws IOException {
    this.lines =
        Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  /** Middleware that records a call once it has succeeded. */
  static Result record(Middleware.Call call) throws Exception {
    Options options = call.context().get(Options.TYPE);
    Journal journal = options.journal().isPresent() ? call.context().get(SHARED) : null;
    Result result = call.proceed();
    String line =
        call.name() + " " + (call.input().has("path") ? call.input().get("path") : call.input());
    if (journal != null) {
      journal.lines.write(line + "\n");
    }
    if (options.verbose()) {
      call.context().warn("changed: " + line);
    }
    return result;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
