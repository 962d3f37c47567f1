package io.github.resultify.spring.internal.error;

import io.github.resultify.ErrorCode;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.spring.internal.SoftCache;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * What a problem may show of the errors of one class, worked out once.
 *
 * @param annotated whether the class has {@code @ErrorCode}
 * @param wrapper whether it has {@code @ErrorWrapper}
 * @param hasState whether it has fields that may be sent
 * @param hasData whether it has such fields, or getters
 * @param constantCodes the code of each constant, if the class is an enum
 * @param componentNames the names of the components, as far as they are known
 */
public record ErrorMetadata(
    Class<?> type,
    String code,
    boolean annotated,
    boolean wrapper,
    boolean hasState,
    boolean hasData,
    Map<Object, String> constantCodes,
    List<Method> detailMethods,
    List<Method> components,
    List<String> componentNames) {

  private static final SoftCache<Class<?>, ErrorMetadata> BY_TYPE =
      new SoftCache<>(ErrorMetadata::inspect);

  public static ErrorMetadata of(Object error) {
    return ofType(
        error instanceof Enum<?> constant ? constant.getDeclaringClass() : error.getClass());
  }

  public static ErrorMetadata ofType(Class<?> type) {
    return BY_TYPE.get(type);
  }

  private static ErrorMetadata inspect(Class<?> type) {
    boolean secret = ThrowableMembers.isInternal(type);
    boolean shown = !secret && type != String.class && !type.isEnum();
    boolean hasState = shown && (hasFields(type) || Map.class.isAssignableFrom(type));
    return new ErrorMetadata(
        type,
        ErrorCodes.ofType(type),
        type.isAnnotationPresent(ErrorCode.class),
        type.isAnnotationPresent(ErrorWrapper.class),
        hasState,
        hasState || (shown && hasGetters(type)),
        type.isEnum()
            ? Stream.of(type.getEnumConstants())
                .collect(
                    Collectors.toMap(
                        constant -> constant,
                        constant -> ErrorCodes.ofConstant((Enum<?>) constant)))
            : Map.of(),
        secret
            ? List.of()
            : textMethodNamesOf(type)
                .flatMap(name -> textMethods(type, name).filter(Method::trySetAccessible).limit(1))
                .toList(),
        accessorsOf(type).filter(Method::trySetAccessible).toList(),
        type.isRecord()
            ? Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList()
            : KotlinTypes.propertiesOf(type));
  }

  /** Returns false if a module keeps the starter from calling a method that it would use. */
  public static boolean isReadable(Class<?> type) {
    return ThrowableMembers.isInternal(type)
        || (accessorsOf(type).allMatch(Method::trySetAccessible)
            && (!ofType(type).detailMethods().isEmpty()
                || textMethodNamesOf(type)
                    .flatMap(name -> textMethods(type, name))
                    .findAny()
                    .isEmpty()));
  }

  private static Stream<Method> accessorsOf(Class<?> type) {
    return type.isRecord()
        ? Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor)
        : KotlinTypes.componentsOf(type).stream();
  }

  private static Stream<String> textMethodNamesOf(Class<?> type) {
    return Stream.concat(Stream.of("detail", "message"), KotlinTypes.textGettersOf(type));
  }

  /** Returns whether a class has state of its own; that of a Throwable does not count. */
  public static boolean hasFields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    ReflectionUtils.doWithFields(
        type,
        fields::add,
        field ->
            !Modifier.isStatic(field.getModifiers())
                && !field.isSynthetic()
                && field.getDeclaringClass() != Throwable.class);
    return !fields.isEmpty();
  }

  private static boolean hasGetters(Class<?> type) {
    return Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type))
        .anyMatch(
            method ->
                method.getParameterCount() == 0
                    && !Modifier.isStatic(method.getModifiers())
                    && method.getReturnType() != void.class
                    && !method.getDeclaringClass().getName().startsWith("java.")
                    && !(Throwable.class.isAssignableFrom(type)
                        && ClassUtils.hasMethod(Throwable.class, method))
                    && (method.getName().matches("(get|is)\\p{Lu}.*")
                        || Stream.of(method.getAnnotations())
                            .anyMatch(
                                mark -> mark.annotationType().getSimpleName().startsWith("Json"))));
  }

  private static Stream<Method> textMethods(Class<?> type, String name) {
    return Stream.concat(
            Stream.ofNullable(ClassUtils.getMethodIfAvailable(type, name, new Class<?>[0])),
            Stream.ofNullable(ReflectionUtils.findMethod(type, name)))
        .filter(
            method ->
                CharSequence.class.isAssignableFrom(method.getReturnType())
                    && !Modifier.isPrivate(method.getModifiers()));
  }

  /** Returns the detail text that the error itself provides, if any. */
  public @Nullable String detailOf(Object error) {
    if (error instanceof String text) {
      return ErrorCodes.isCode(text) ? null : text;
    }
    for (Method method : detailMethods) {
      Object detail = ReflectionUtils.invokeMethod(method, error);
      if (detail != null) {
        return detail.toString();
      }
    }
    if (error instanceof Map<?, ?> map) {
      return firstEntry(map, "detail", "message") instanceof String text ? text : null;
    }
    if (annotated && error instanceof Throwable throwable) {
      // Throwable(cause) copies the cause's text into the message.
      boolean borrowed =
          throwable.getCause() != null
              && throwable.getCause().toString().equals(throwable.getMessage());
      return borrowed ? null : throwable.getMessage();
    }
    return null;
  }

  /** Returns the record's components as message arguments, blank where one holds a secret. */
  public @Nullable Object[] argumentsOf(Object error) {
    @Nullable Object[] arguments = new @Nullable Object[components.size()];
    for (int i = 0; i < arguments.length; i++) {
      Object value = ReflectionUtils.invokeMethod(components.get(i), error);
      arguments[i] = ErrorTypes.holdsSecret(value) ? "" : value;
    }
    return arguments;
  }

  /**
   * Returns the value of the first key that is present. It iterates, because {@code get} on a
   * sorted map throws for a key of another type.
   */
  static @Nullable Object firstEntry(Map<?, ?> map, String... keys) {
    for (String key : keys) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (key.equals(entry.getKey()) && entry.getValue() != null) {
          return entry.getValue();
        }
      }
    }
    return null;
  }
}
