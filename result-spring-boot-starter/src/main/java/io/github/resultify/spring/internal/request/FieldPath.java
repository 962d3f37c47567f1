package io.github.resultify.spring.internal.request;

import io.github.resultify.spring.internal.error.FieldStep;
import io.github.resultify.spring.internal.json.JsonCodec;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/**
 * A place in a bound object, with the names that a client uses for it.
 *
 * @param value what is there, if known; it tells the subtype that a declared type does not
 * @param unindexed whether the path has entered a container that has no positions, such as a set
 */
record FieldPath(
    String pointer,
    String javaPath,
    ResolvableType type,
    @Nullable Object value,
    boolean unindexed) {

  static FieldPath root(ResolvableType type, @Nullable Object value) {
    return new FieldPath("", "", type, value, false);
  }

  /** Follows a path in Spring's notation, such as {@code lines[0].unitPrice}. */
  FieldPath follow(String path, JsonCodec json) {
    FieldPath place = this;
    for (FieldStep step : FieldStep.allOf(path)) {
      place =
          step.element()
              ? place.element(step.name().isEmpty() ? null : step.name())
              : place.property(step.name(), json);
    }
    return place;
  }

  FieldPath property(String name, JsonCodec json) {
    if (unindexed) {
      return this;
    }
    if (type.toClass() == Optional.class) {
      return new FieldPath(
              pointer,
              javaPath,
              type.getGeneric(0),
              value instanceof Optional<?> optional ? optional.orElse(null) : null,
              false)
          .property(name, json);
    }
    Class<?> owner = value != null ? value.getClass() : type.toClass();
    Field field = ReflectionUtils.findField(owner, name);
    return new FieldPath(
        pointer + json.nameOf(owner, name).map(FieldStep::pointerTo).orElse(""),
        javaPath.isEmpty() ? name : javaPath + "." + name,
        field != null ? ResolvableType.forField(field, owner) : ResolvableType.NONE,
        field != null && value != null && field.trySetAccessible()
            ? ReflectionUtils.getField(field, value)
            : null,
        false);
  }

  /** Enters a container at an index or a key, or at an unknown place. */
  FieldPath element(@Nullable Object key) {
    if (unindexed || key == null) {
      return new FieldPath(pointer, javaPath, type, value, true);
    }
    String name = key.toString();
    ResolvableType content =
        type.isArray()
            ? type.getComponentType()
            : Map.class.isAssignableFrom(type.toClass())
                ? type.asMap().getGeneric(1)
                : type.asCollection().getGeneric(0);
    return new FieldPath(
        pointer + FieldStep.pointerTo(name),
        javaPath + "[" + name + "]",
        content,
        elementAt(name),
        false);
  }

  private @Nullable Object elementAt(String key) {
    if (value instanceof Map<?, ?> map) {
      // A sorted map would refuse a key of another type.
      return map instanceof SortedMap<?, ?> ? null : map.get(key);
    }
    List<?> elements =
        value instanceof Object[] array
            ? Arrays.asList(array)
            : value instanceof List<?> list ? list : List.of();
    return key.matches("[0-9]{1,9}") && Integer.parseInt(key) < elements.size()
        ? elements.get(Integer.parseInt(key))
        : null;
  }
}
