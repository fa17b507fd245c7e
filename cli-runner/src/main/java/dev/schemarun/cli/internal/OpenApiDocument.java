package dev.schemarun.cli.internal;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.RemoteSource;
import dev.schemarun.procedures.Router;
import dev.schemarun.remote.OpenApiSource;
import dev.schemarun.schema.internal.support.Platform;
import java.net.URI;

/** The source that --openapi names. Its value is a URL or an absolute path. */
record OpenApiDocument(String value) implements RemoteSource {
  @Override
  public RunnerFlag flag() {
    return CommandLine.OPENAPI;
  }

  Router router(Environment env) {
    OpenApiSource source =
        RemoteFlag.isUrl(value)
            ? OpenApiSource.url(URI.create(value))
            : OpenApiSource.file(Platform.path(value));
    return source.environment(env.variables()).router();
  }
}
