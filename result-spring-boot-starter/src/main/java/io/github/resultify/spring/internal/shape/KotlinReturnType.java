package io.github.resultify.spring.internal.shape;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.error.TypeArguments;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Asks kotlin-reflect what a function returns, where Java's signature says only Object. The calls
 * are reflective, so that the starter is built and tested without Kotlin on its class path.
 */
final class KotlinReturnType {

  private static final ResolvableType OBJECT = ResolvableType.forClass(Object.class);

  private KotlinReturnType() {}

  /** Returns Object for a method that kotlin-reflect does not know, or without that library. */
  static ResolvableType of(Method method, Class<?> owner) {
    // kotlin-reflect is slow, and only a name with a hyphen shows a value class in the signature.
    if (method.getName().indexOf('-') < 0
        || !KotlinDetector.isKotlinReflectPresent()
        || !KotlinDetector.isKotlinType(method.getDeclaringClass())
        || method.isSynthetic()) {
      return OBJECT;
    }
    try {
      Object function =
          ReflectionUtils.invokeMethod(
              find("kotlin.reflect.jvm.ReflectJvmMapping", "getKotlinFunction", Method.class),
              null,
              method);
      return function != null
          ? convert(get(function, "KCallable", "getReturnType"), method, owner)
          : OBJECT;
    } catch (RuntimeException | Error unreadable) {
      // The class is synthetic, or a type argument needs an absent library. kotlin-reflect reports
      // what it cannot resolve with an Error of its own.
      return OBJECT;
    }
  }

  /** Kotlin's own conversion to a Java type gives Object again, for the arguments too. */
  private static ResolvableType convert(@Nullable Object type, Method method, Class<?> owner) {
    Object classifier = type != null ? get(type, "KType", "getClassifier") : null;
    if (type == null || classifier == null) {
      return OBJECT;
    }
    Class<?> kotlinClass = load("kotlin.reflect.KClass");
    if (!kotlinClass.isInstance(classifier)) {
      return variable(get(classifier, "KTypeParameter", "getName"), method, owner);
    }
    Method toJava = find("kotlin.jvm.JvmClassMappingKt", "getJavaObjectType", kotlinClass);
    Class<?> raw =
        (Class<?>) requireNonNull(ReflectionUtils.invokeMethod(toJava, null, classifier));
    ResolvableType[] arguments =
        ((List<?>) requireNonNull(get(type, "KType", "getArguments")))
            .stream()
                .map(
                    argument -> convert(get(argument, "KTypeProjection", "getType"), method, owner))
                .toArray(ResolvableType[]::new);
    // An array has an argument in Kotlin, and none in Java.
    return arguments.length > 0 && arguments.length == raw.getTypeParameters().length
        ? ResolvableType.forClassWithGenerics(raw, arguments)
        : ResolvableType.forClass(raw);
  }

  private static ResolvableType variable(@Nullable Object name, Method method, Class<?> owner) {
    return Stream.<TypeVariable<?>>concat(
            Stream.of(method.getTypeParameters()),
            Stream.of(method.getDeclaringClass().getTypeParameters()))
        .filter(variable -> variable.getName().equals(name))
        .findFirst()
        .map(variable -> ResolvableType.forType(GenericTypeResolver.resolveType(variable, owner)))
        .map(resolved -> ResolvableType.forType(TypeArguments.concrete(resolved)))
        .orElse(OBJECT);
  }

  private static @Nullable Object get(Object target, String type, String getter) {
    return ReflectionUtils.invokeMethod(find("kotlin.reflect." + type, getter), target);
  }

  private static Method find(String type, String name, Class<?>... parameters) {
    return ClassUtils.getMethod(load(type), name, parameters);
  }

  private static Class<?> load(String type) {
    return ClassUtils.resolveClassName(type, KotlinDetector.class.getClassLoader());
  }
}
