package dev.schemarun.procedures;

/**
 * A {@link Resource} of any type, as {@link Context#get(Shared)} takes it. You never need to name
 * this type. It exists because compiled programs call a method that takes only those which can be
 * closed.
 *
 * @param <T> what is shared
 */
@SuppressWarnings("unused") // The parameter gives Context.get its result's type.
public sealed interface Shared<T> permits Resource {}
