package dev.schemarun.procedures;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes the compiler write a Java type for a schema, in the package of what is annotated. It needs
 * {@code procedures-processor} on the processor path. The type's constant {@code TYPE} is a {@link
 * TypedSchema}. An annotated {@link ProcedureProvider} also gets its service line written.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.PACKAGE})
@Repeatable(FromSchema.Several.class)
public @interface FromSchema {
  /** The type's simple name. */
  String name();

  /**
   * A JSON or YAML resource, named as for {@link Class#getResource}, in the class output, the
   * source path or the class path.
   */
  String resource() default "";

  /** The schema as JSON text, in place of a resource. */
  String json() default "";

  /** What the compiler makes of a repeated annotation. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target({ElementType.TYPE, ElementType.PACKAGE})
  @interface Several {
    /** The annotations. */
    FromSchema[] value();
  }
}
