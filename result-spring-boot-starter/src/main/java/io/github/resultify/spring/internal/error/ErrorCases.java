package io.github.resultify.spring.internal.error;

import io.github.resultify.spring.internal.error.ErrorCase.Kind;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * The one definition of the cases of an error type.
 *
 * @param collection the type's class if it is a collection, whose entries then have the cases
 */
public record ErrorCases(List<ErrorCase> cases, @Nullable Class<?> collection) {

  /** Ends the descent into a collection that contains itself. */
  public static final int MAX_NESTING = 16;

  public static ErrorCases of(ResolvableType errorType) {
    ResolvableType entry = errorType;
    int depth = 0;
    // Bounded, as a class can be a collection of itself.
    while (Collection.class.isAssignableFrom(entry.toClass()) && depth < MAX_NESTING) {
      depth++;
      entry =
          ResolvableType.forType(
              TypeArguments.concrete(TypeArguments.argument(entry.asCollection(), 0)));
    }
    if (depth > 0 && ErrorTypes.isViolation(entry.toClass())) {
      return new ErrorCases(List.of(new ErrorCase(errorType, null, Kind.INVALID)), null);
    }
    Map<Class<?>, List<ErrorCase>> cases = new LinkedHashMap<>();
    collect(entry, Kind.OPEN, cases);
    List<ErrorCase> all = new ArrayList<>();
    for (List<ErrorCase> ofClass : cases.values()) {
      all.addAll(ofClass);
    }
    return new ErrorCases(all, depth == 0 ? null : errorType.toClass());
  }

  /** By class, since one case can be reached through several sealed interfaces. */
  private static void collect(
      ResolvableType type, Kind ifOpen, Map<Class<?>, List<ErrorCase>> into) {
    Class<?> raw = type.toClass();
    if (ErrorTypes.isAuthored(raw)) {
      into.put(raw, List.of(new ErrorCase(type, null, Kind.AUTHORED)));
    } else if (ErrorTypes.isReport(raw) || ErrorTypes.isViolation(raw)) {
      into.put(raw, List.of(new ErrorCase(type, null, Kind.INVALID)));
    } else if (raw.isEnum()) {
      into.put(
          raw,
          Stream.of(raw.getEnumConstants())
              .map(constant -> new ErrorCase(type, (Enum<?>) constant, Kind.EXACT))
              .toList());
    } else if (raw.isSealed()) {
      if (!Modifier.isAbstract(raw.getModifiers())) {
        into.put(raw, List.of(new ErrorCase(type, null, Kind.EXACT)));
      }
      for (Class<?> permitted : raw.getPermittedSubclasses()) {
        collect(specialize(permitted, type), Kind.BRANCH, into);
      }
    } else {
      boolean exact =
          Modifier.isFinal(raw.getModifiers())
              && !raw.getName().startsWith("java.")
              && !Map.class.isAssignableFrom(raw);
      into.put(raw, List.of(new ErrorCase(type, null, exact ? Kind.EXACT : ifOpen)));
    }
  }

  /** Gives {@code NotFound<K>} the argument that {@code LookupError<Long>} has. */
  private static ResolvableType specialize(Class<?> subtype, ResolvableType parent) {
    if (subtype.getTypeParameters().length == 0) {
      return ResolvableType.forClass(subtype);
    }
    List<Type> passed =
        Stream.of(ResolvableType.forClass(subtype).as(parent.toClass()).getGenerics())
            .map(ResolvableType::getType)
            .toList();
    ResolvableType[] arguments =
        Stream.of(subtype.getTypeParameters())
            .map(
                variable ->
                    passed.contains(variable)
                        ? ResolvableType.forType(
                            TypeArguments.concrete(
                                TypeArguments.argument(parent, passed.indexOf(variable))))
                        : ResolvableType.forClass(ResolvableType.forType(variable).toClass()))
            .toArray(ResolvableType[]::new);
    return ResolvableType.forClassWithGenerics(subtype, arguments);
  }

  /** Returns the cases that the application declared, by their codes. */
  public Map<String, List<ErrorCase>> byCode() {
    Map<String, List<ErrorCase>> byCode = new LinkedHashMap<>();
    for (ErrorCase one : cases) {
      boolean declared = one.constant() != null || !one.errorClass().getName().startsWith("java.");
      if (declared && one.kind() != Kind.AUTHORED && one.kind() != Kind.INVALID) {
        byCode.computeIfAbsent(one.code(), code -> new ArrayList<>()).add(one);
      }
    }
    return byCode;
  }
}
