/**
 * The annotation processor for {@code FromSchema} and {@code Discoverable}. It is used only at
 * compile time.
 */
@SuppressWarnings("requires-automatic") // JavaPoet names its module only in its manifest.
module dev.schemarun.processor {
  requires dev.schemarun.procedures;
  requires com.palantir.javapoet;
  requires java.compiler;
  requires static jdk.compiler;

  provides javax.annotation.processing.Processor with
      dev.schemarun.processor.internal.FromSchemaProcessor;
}
