package dev.schemarun.procedures.internal.binding;

/**
 * Marks the middleware that gives a router's options their Java type. A source of candidates needs
 * that done too, although no middleware runs for it.
 *
 * @param <C> always the context, which this package cannot name without a cycle
 */
public interface OptionsReader<C> {
  /** The context, with its options also under their type. */
  C withTypedOptions(C context);
}
