package dev.schemarun.procedures;

/**
 * Supplies a plug-in's procedures. The runner finds providers with {@link java.util.ServiceLoader},
 * so annotate the class with {@link FromSchema} or {@link Discoverable}, and the compiler writes
 * the service file.
 *
 * <pre><code>
 * &#64;Discoverable
 * public final class Clock implements ProcedureProvider {
 *   &#64;Override
 *   public Router procedures() {
 *     return Router.of(Procedure.query("now").handle((input, context) -&gt; Instant.now()));
 *   }
 * }
 * </code></pre>
 */
public interface ProcedureProvider {
  /** Called once at every start, even for help, so leave costly work to the handlers. */
  Router procedures();
}
