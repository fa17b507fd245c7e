package dev.schemarun.procedures.internal.binding;

import dev.schemarun.procedures.Nullish;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A Java type with its type variables resolved. */
record ResolvedType(Class<?> raw, List<ResolvedType> arguments) implements ParameterizedType {
  private static final ResolvedType OBJECT = new ResolvedType(Object.class, List.of());

  static ResolvedType of(Class<?> type) {
    return OBJECT.resolve(type);
  }

  /** An array's item type is its one argument. An argument that is not given is Object. */
  ResolvedType argument(int index) {
    return index < arguments.size() ? arguments.get(index) : OBJECT;
  }

  /** The type of one of this type's members. */
  ResolvedType resolve(Type type) {
    if (type instanceof Class<?> plain) {
      return new ResolvedType(
          plain, plain.isArray() ? List.of(resolve(plain.getComponentType())) : List.of());
    }
    if (type instanceof ParameterizedType generic) {
      List<ResolvedType> resolved = new ArrayList<>();
      for (Type argument : generic.getActualTypeArguments()) {
        resolved.add(resolve(argument));
      }
      return new ResolvedType((Class<?>) generic.getRawType(), resolved);
    }
    if (type instanceof GenericArrayType array) {
      ResolvedType item = resolve(array.getGenericComponentType());
      return new ResolvedType(item.raw.arrayType(), List.of(item));
    }
    if (type instanceof WildcardType wildcard) {
      return resolve(wildcard.getUpperBounds()[0]);
    }
    int index = List.of(raw.getTypeParameters()).indexOf(type);
    return index < 0 ? OBJECT : argument(index);
  }

  boolean isOptional() {
    return raw == Optional.class || raw == Nullish.class;
  }

  /** Whether it is an array or one of the JDK's collections. */
  boolean isList() {
    return raw.isArray()
        || raw == Iterable.class
        || (Collection.class.isAssignableFrom(raw) && isFromJdk());
  }

  boolean isMap() {
    return Map.class.isAssignableFrom(raw) && isFromJdk();
  }

  /** The type as Jackson takes it. */
  Type reflected() {
    return arguments.isEmpty() || raw.isArray() ? raw : this;
  }

  @Override
  public Type[] getActualTypeArguments() {
    return arguments.stream().map(ResolvedType::reflected).toArray(Type[]::new);
  }

  @Override
  public Type getRawType() {
    return raw;
  }

  @Override
  public @Nullable Type getOwnerType() {
    return null;
  }

  private boolean isFromJdk() {
    return raw.getName().startsWith("java.");
  }
}
