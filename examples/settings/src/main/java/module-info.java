/** Checks a config file against a schema. */
module example.settings {
  requires dev.schemarun.schema;

  // So that its schema can be read.
  opens example.settings;
}
