package io.github.resultify.spring.internal.error;

import io.github.resultify.ErrorField;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.SoftCache;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * What {@link ErrorField} says of the errors of one class.
 *
 * @param ofType the field that the class names
 * @param byConstant the fields that the constants of an enum name, by the constant's name
 * @param component the component that holds the field
 */
public record ErrorFields(
    @Nullable String ofType, Map<String, String> byConstant, @Nullable Field component) {

  private static final SoftCache<Class<?>, ErrorFields> BY_TYPE =
      new SoftCache<>(ErrorFields::inspect);

  /** Returns the JSON pointer to the field that an error names, or null. */
  public static @Nullable String pointerOf(@Nullable Object error) {
    if (error == null) {
      return null;
    }
    String field =
        of(error instanceof Enum<?> constant ? constant.getDeclaringClass() : error.getClass())
            .fieldOf(error);
    String pointer = field != null ? FieldStep.pointerOf(field) : "";
    return pointer.isEmpty() ? null : pointer;
  }

  /**
   * @throws SetupException if the annotation is misplaced
   */
  static ErrorFields of(Class<?> type) {
    return BY_TYPE.get(type);
  }

  /**
   * Returns the pointer of this class or of one constant: empty if a component decides it, and null
   * if there is none.
   */
  @Nullable String declaredPointer(@Nullable Enum<?> constant) {
    String field = constant != null ? byConstant.getOrDefault(constant.name(), ofType) : ofType;
    return field != null ? FieldStep.pointerOf(field) : component != null ? "" : null;
  }

  private @Nullable String fieldOf(Object error) {
    if (error instanceof Enum<?> constant && byConstant.containsKey(constant.name())) {
      return byConstant.get(constant.name());
    }
    if (component == null) {
      return ofType;
    }
    // A module may export a record without opening its fields.
    for (Method accessor : ErrorMetadata.of(error).components()) {
      if (accessor.getName().equals(component.getName())) {
        return (String) ReflectionUtils.invokeMethod(accessor, error);
      }
    }
    return component.trySetAccessible()
        ? (String) ReflectionUtils.getField(component, error)
        : null;
  }

  private static ErrorFields inspect(Class<?> type) {
    Map<String, String> byConstant = new HashMap<>();
    List<Field> components = new ArrayList<>();
    for (Class<?> supertype : TypeHierarchy.nearestFirst(type)) {
      if (supertype.getName().startsWith("java.")) {
        continue;
      }
      if (supertype.isAnnotationPresent(ErrorField.class)
          && Modifier.isAbstract(supertype.getModifiers())
          && !supertype.isEnum()) {
        throw misplaced(supertype.getName(), "the annotation is not inherited by its cases");
      }
      for (Field field : supertype.getDeclaredFields()) {
        ErrorField annotation = field.getAnnotation(ErrorField.class);
        if (annotation != null && field.isEnumConstant()) {
          byConstant.put(field.getName(), valueOf(annotation, nameOf(field)));
        } else if (annotation != null) {
          components.add(checked(field, annotation));
        }
      }
    }
    ErrorField onType = type.getAnnotation(ErrorField.class);
    int places = components.size() + (onType != null ? 1 : 0);
    if (places > 1) {
      throw misplaced(type.getName(), "in more than one place");
    }
    if (places > 0
        && (type.isAnnotationPresent(ErrorWrapper.class) || ErrorTypes.isAuthored(type))) {
      throw misplaced(type.getName(), "its problem is that of what it holds");
    }
    return new ErrorFields(
        onType != null ? valueOf(onType, type.getName()) : null,
        byConstant,
        components.isEmpty() ? null : components.get(0));
  }

  private static Field checked(Field component, ErrorField annotation) {
    if (component.getType() != String.class || Modifier.isStatic(component.getModifiers())) {
      throw misplaced(nameOf(component), "is not a String component");
    }
    if (!annotation.value().isEmpty()) {
      throw misplaced(nameOf(component), "with a value, although the component holds the field");
    }
    return component;
  }

  private static String valueOf(ErrorField annotation, String owner) {
    if (annotation.value().isBlank()) {
      throw misplaced(owner, "names no field");
    }
    return annotation.value();
  }

  private static String nameOf(Field field) {
    return field.getDeclaringClass().getName() + "." + field.getName();
  }

  private static SetupException misplaced(String owner, String fault) {
    return new SetupException(
        owner + " has @ErrorField, but " + fault,
        "Put @ErrorField(\"email\") on a case or an enum constant, or @ErrorField without a value on the one String component that holds the field.");
  }
}
