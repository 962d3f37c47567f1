package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.AbsentClasses;
import io.github.resultify.spring.internal.error.KotlinTypes;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.Shape;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;

/** Warns of a handler that has a named type inside a body, where only a Result has a JSON form. */
record NestedTypeCheck(ResultInventory inventory) {

  /** Ends the search in a type whose members have ever longer type arguments. */
  private static final int MAX_DEPTH = 6;

  void run(HandlerMethod handler) {
    if (inventory.types().views().isEmpty()) {
      return;
    }
    ResolvableType returned =
        inventory.types().shapeOf(handler.getMethod(), handler.getBeanType()).content();
    for (ResultType result : inventory.types().nestingOf(returned)) {
      returned = Shape.of(result.value()).content();
    }
    Set<Type> seen = new HashSet<>();
    Stream.concat(
            // A named type that is left is one whose view wants it sent as it is.
            inventory.types().isNamed(returned.toClass())
                ? partsOf(returned).stream()
                : Stream.of(returned),
            Stream.of(handler.getMethodParameters())
                .filter(parameter -> parameter.hasParameterAnnotation(RequestBody.class))
                .map(ResolvableType::forMethodParameter))
        .flatMap(body -> Stream.ofNullable(namedIn(body, seen, MAX_DEPTH)))
        .findFirst()
        .ifPresent(
            type ->
                inventory
                    .report()
                    .warn(
                        Topic.PLACES,
                        ClassUtils.getShortName(handler.getBeanType())
                            + "."
                            + KotlinTypes.nameOf(handler.getMethod())
                            + "() has "
                            + type.getName()
                            + " in the JSON of a body, where Resultify neither reads nor writes it. A failure in it is left to the JSON mapper, with all its fields."
                            + " Use a Result there, or a type that is made for the response."));
  }

  private @Nullable Class<?> namedIn(ResolvableType type, Set<Type> seen, int depth) {
    if (inventory.types().isNamed(type.toClass())) {
      return type.toClass();
    }
    return AbsentClasses.<@Nullable Class<?>>readOr(() -> namedInParts(type, seen, depth), null);
  }

  private @Nullable Class<?> namedInParts(ResolvableType type, Set<Type> seen, int depth) {
    if (depth > 0 && seen.add(TypeArguments.concrete(type))) {
      for (ResolvableType part : partsOf(type)) {
        Class<?> found = namedIn(part, seen, depth - 1);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private static List<ResolvableType> partsOf(ResolvableType type) {
    if (type.isArray()) {
      return List.of(type.getComponentType());
    }
    List<ResolvableType> parts = new ArrayList<>(List.of(type.getGenerics()));
    Class<?> owner = type.toClass();
    if (!owner.getName().startsWith("java.")
        && !owner.getName().startsWith("org.springframework.")) {
      ReflectionUtils.doWithFields(
          owner,
          field -> parts.add(ResolvableType.forField(field, type)),
          field ->
              !field.isSynthetic()
                  && (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0);
    }
    return parts;
  }
}
