package dev.schemarun.procedures;

import dev.schemarun.procedures.internal.binding.OptionsReader;

/** The middleware that lets {@link Context#get(TypedSchema)} give a router's options. */
final class TypedOptions<T> implements Middleware, OptionsReader<Context> {
  private final TypedSchema<T> type;
  private final Conversion<T> ownPart;

  TypedOptions(TypedSchema<T> type) {
    this.type = type;
    this.ownPart = SharedInput.ofBase(type);
  }

  @Override
  public Result around(Call call) throws Exception {
    return call.proceed(withTypedOptions(call.context()));
  }

  @Override
  public Context withTypedOptions(Context context) {
    return context.withEntry(type, ownPart.fromJson(context.options()));
  }
}
