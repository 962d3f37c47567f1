package io.github.resultify.spring.internal.error;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.springframework.core.ResolvableType;

/** Reads the arguments of generic types. */
public final class TypeArguments {

  private TypeArguments() {}

  /**
   * Returns a type argument, with a bound variable or a wildcard replaced by what it stands for.
   */
  public static ResolvableType argument(ResolvableType type, int index) {
    if (!(type.getType() instanceof ParameterizedType) && !type.hasResolvableGenerics()) {
      ResolvableType generic = type.getGeneric(index);
      return generic.getType() instanceof TypeVariable<?> variable
              && variable.getGenericDeclaration() != type.toClass()
          ? generic
          : ResolvableType.forClass(Object.class);
    }
    ResolvableType argument = type.getGeneric(index);
    if (argument.getType() instanceof WildcardType wildcard
        && (wildcard.getLowerBounds().length > 0 || argument.resolve() == null)) {
      return ResolvableType.forClass(Object.class);
    }
    return argument;
  }

  /** Spells a type out, for APIs that take a {@link Type} and so cannot resolve its variables. */
  public static Type concrete(ResolvableType type) {
    return concrete(type, new HashSet<>());
  }

  private static Type concrete(ResolvableType type, Set<Type> enclosing) {
    Class<?> raw = type.toClass();
    // A bound such as T extends Comparable<T> leads back to itself.
    if (type.getType() instanceof Class<?>
        || !type.hasGenerics()
        || !enclosing.add(type.getType())) {
      return raw;
    }
    ResolvableType[] arguments = new ResolvableType[raw.getTypeParameters().length];
    Arrays.setAll(
        arguments,
        index -> ResolvableType.forType(concrete(argument(type, index), new HashSet<>(enclosing))));
    return ResolvableType.forClassWithGenerics(raw, arguments).getType();
  }
}
