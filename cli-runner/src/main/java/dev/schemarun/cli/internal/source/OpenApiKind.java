package dev.schemarun.cli.internal.source;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Router;
import dev.schemarun.remote.OpenApiSource;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.MediaTypes;
import dev.schemarun.schema.internal.support.Platform;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The operations of an OpenAPI document. */
final class OpenApiKind extends SourceKind {
  private static final List<String> TRAINING_LINES =
      List.of(
          "--help",
          "item get-item --id 1 --tag a",
          "item put-item --id 1 --name a --api-auth bearer=a",
          "item get-item --id 1 --api-all-pages --output-format table");

  OpenApiKind() {
    super(
        "--openapi <file>",
        "Call an API by its OpenAPI document, which may be a URL",
        new Phrases("file or URL", "api.yaml --help", "the document has no operations"));
  }

  @Override
  public Schema options() {
    return Schema.resource(OpenApiSource.class, "internal/openapi/options.json");
  }

  @Override
  Map<Source, Loader> open(Source source, Environment env) {
    OpenApiSource document =
        source.isOnTheWeb()
            ? OpenApiSource.url(source.url())
            : OpenApiSource.file(Platform.path(source.location()));
    return Map.of(source, context -> document.environment(env.variables()).router());
  }

  @Override
  public void train(BiConsumer<Router, List<String>> runner, Context context) {
    SampleServer.answer(
        MediaTypes.JSON,
        "[{\"id\":1}]",
        host -> {
          Router api = sampleAt("http://" + host);
          TRAINING_LINES.forEach(line -> runner.accept(api, List.of(line.split(" "))));
          // The sample server has no certificate, so this call fails. By then it has loaded much of
          // TLS.
          runner.accept(sampleAt("https://" + host), List.of(TRAINING_LINES.get(1).split(" ")));
        });
  }

  /** It sees no variables, so that no proxy is asked. */
  private static Router sampleAt(String baseUrl) {
    return OpenApiSource.resource(OpenApiKind.class, "training-api.json")
        .baseUrl(baseUrl)
        .environment(name -> null)
        .router();
  }
}
