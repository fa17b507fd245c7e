/** The command-line face. It serves HTTP where the module dev.schemarun.rpc is present. */
module dev.schemarun.cli {
  requires transitive dev.schemarun.procedures;
  requires org.apache.commons.cli;
  requires org.jline.nativ;
  requires org.jline.reader;
  requires org.jline.terminal.jni;
  requires org.slf4j;
  requires org.snakeyaml.engine;
  requires static dev.schemarun.remote;
  requires static dev.schemarun.rpc;

  exports dev.schemarun.cli;

  uses dev.schemarun.procedures.http.Authenticator;
  uses dev.schemarun.procedures.http.HttpHooks;
}
