/** JSON Schemas: loading, validation, defaults, and the binding of text to their parameters. */
@SuppressWarnings("module") // The modules that the support package is exported to are built later.
module dev.schemarun.schema {
  requires transitive org.jspecify;
  requires transitive tools.jackson.databind;
  requires com.networknt.schema;
  // networknt checks dates with it, but asks for it only statically.
  requires com.ethlo.time;
  requires org.jruby.jcodings;
  requires org.snakeyaml.engine;

  exports dev.schemarun.schema;
  exports dev.schemarun.schema.form;
  exports dev.schemarun.schema.internal.support to
      dev.schemarun.procedures,
      dev.schemarun.processor,
      dev.schemarun.rpc,
      dev.schemarun.remote,
      dev.schemarun.cli;
}
