/** What authors declare, and what a face needs to load and call it. */
module dev.schemarun.procedures {
  requires transitive dev.schemarun.schema;
  requires java.sql;
  requires org.slf4j;

  exports dev.schemarun.procedures;
  exports dev.schemarun.procedures.caller;
  exports dev.schemarun.procedures.host;
  exports dev.schemarun.procedures.http;

  uses dev.schemarun.procedures.ProcedureProvider;
  uses java.sql.Driver;
}
