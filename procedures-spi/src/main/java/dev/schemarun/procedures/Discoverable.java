package dev.schemarun.procedures;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes the compiler list a class in the service file that {@link java.util.ServiceLoader} reads,
 * so that the runner finds it. It needs {@code procedures-processor} on the processor path.
 *
 * <p>The class must be public, have a public constructor without parameters, and implement {@link
 * ProcedureProvider}, {@code Authenticator} or {@code HttpHooks}. A provider that has {@link
 * FromSchema} is listed without this annotation.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Discoverable {}
