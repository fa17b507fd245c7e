package dev.schemarun.procedures;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes the compiler write Java types for a schema, in the package of what is annotated. It needs
 * {@code procedures-processor} on the processor path.
 *
 * <pre><code>
 * &#64;FromSchema(resource = "spend.yaml")
 * public final class Spend implements ProcedureProvider { ... }
 * </code></pre>
 *
 * <p>This makes a top-level type of each definition under the file's {@code $defs}. Each type has a
 * constant {@code TYPE}, which is a {@link TypedSchema} to give to a procedure's {@code input} or
 * {@code output}. An annotated {@link ProcedureProvider} is also {@link Discoverable}.
 *
 * <p>Give exactly one of {@link #resource}, {@link #json} and {@link #yaml}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.PACKAGE})
@Repeatable(FromSchema.Several.class)
public @interface FromSchema {
  /**
   * If a name is given, the whole schema becomes one type of that name, and its definitions become
   * types nested in that one.
   */
  String name() default "";

  /**
   * A JSON or YAML resource, named as for {@link Class#getResource}, in the class output, the
   * source path or the class path. A name such as {@code spend.yaml#/$defs/Expense} stands for that
   * one definition and what it refers to.
   */
  String resource() default "";

  /**
   * The schema as JSON text. A relative reference in it finds the files that a resource's would.
   */
  String json() default "";

  /**
   * The schema as YAML text. A relative reference in it finds the files that a resource's would.
   */
  String yaml() default "";

  /** What the compiler makes of a repeated annotation. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target({ElementType.TYPE, ElementType.PACKAGE})
  @interface Several {
    /** The annotations. */
    FromSchema[] value();
  }
}
