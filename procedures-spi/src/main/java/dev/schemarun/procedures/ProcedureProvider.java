package dev.schemarun.procedures;

/**
 * The service that a plug-in supplies. Name the implementing class in {@code
 * META-INF/services/dev.schemarun.procedures.ProcedureProvider}.
 */
public interface ProcedureProvider {
  /** Called once at every start, even for help, so leave costly work to the handlers. */
  Router procedures();
}
