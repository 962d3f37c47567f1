package io.github.resultify.spring.internal.error;

import io.github.resultify.spring.internal.error.ErrorCase.Kind;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** One search through a declared error type for its cases. */
final class CaseSearch {

  /** Ends the search in a generic wrapper that holds ever larger types. */
  private static final int MAX_TYPES_PER_CLASS = 64;

  private final boolean entersWrappers;

  /** The types that the search has entered, by class. A second path to one adds no case. */
  private final Map<Class<?>, Set<Type>> entered = new HashMap<>();

  /** The wrapped collections entered below the outermost one; null outside any. */
  private final @Nullable Map<Class<?>, Set<Type>> enteredCollections;

  CaseSearch(boolean entersWrappers) {
    this(entersWrappers, null);
  }

  private CaseSearch(
      boolean entersWrappers, @Nullable Map<Class<?>, Set<Type>> enteredCollections) {
    this.entersWrappers = entersWrappers;
    this.enteredCollections = enteredCollections;
  }

  /**
   * The cases found so far, by class. If several paths lead to one case, the first declared path
   * wins.
   */
  private record Found(Map<Class<?>, List<ErrorCase>> cases, List<ErrorCases> collections) {
    void add(ResolvableType type, Kind kind, List<Class<?>> wrappers) {
      cases.putIfAbsent(type.toClass(), List.of(new ErrorCase(type, null, kind, wrappers)));
    }
  }

  ErrorCases casesOf(ResolvableType errorType, List<Class<?>> wrappers) {
    ResolvableType entry = errorType;
    int depth = 0;
    // Bounded, as a class can be a collection of itself.
    while (Collection.class.isAssignableFrom(entry.toClass()) && depth < ErrorCases.MAX_NESTING) {
      depth++;
      entry =
          ResolvableType.forType(
              TypeArguments.concrete(TypeArguments.argument(entry.asCollection(), 0)));
    }
    if (depth > 0 && ErrorTypes.isViolation(entry.toClass())) {
      return new ErrorCases(
          List.of(new ErrorCase(errorType, null, Kind.INVALID, wrappers)),
          null,
          wrappers,
          List.of());
    }
    Found found = new Found(new LinkedHashMap<>(), new ArrayList<>());
    collect(entry, Kind.OPEN, List.of(), found);
    List<ErrorCase> all = new ArrayList<>();
    for (List<ErrorCase> ofClass : found.cases().values()) {
      all.addAll(ofClass);
    }
    return new ErrorCases(
        all, depth == 0 ? null : errorType.toClass(), wrappers, found.collections());
  }

  private void collect(ResolvableType type, Kind ifOpen, List<Class<?>> wrappers, Found found) {
    Class<?> raw = type.toClass();
    if (entersWrappers) {
      // Throws for a misplaced @ErrorField.
      ErrorFields.of(raw);
    }
    ResolvableType inner = entersWrappers ? WrappedErrors.innerTypeOf(type) : null;
    if (inner != null) {
      List<Class<?>> around = Stream.concat(wrappers.stream(), Stream.of(raw)).toList();
      if (enter(type, entered)) {
        collectWrapped(inner, around, found);
      }
    } else if (ErrorTypes.isAuthored(raw)) {
      found.add(type, Kind.AUTHORED, wrappers);
    } else if (ErrorTypes.isReport(raw) || ErrorTypes.isViolation(raw)) {
      found.add(type, Kind.INVALID, wrappers);
    } else if (raw.isEnum()) {
      found
          .cases()
          .putIfAbsent(
              raw,
              Stream.of(raw.getEnumConstants())
                  .map(constant -> new ErrorCase(type, (Enum<?>) constant, Kind.EXACT, wrappers))
                  .toList());
    } else if (raw.isSealed()) {
      if (!Modifier.isAbstract(raw.getModifiers())) {
        found.add(type, Kind.EXACT, wrappers);
      }
      if (enter(type, entered)) {
        for (Class<?> permitted : raw.getPermittedSubclasses()) {
          collect(specialize(permitted, type), Kind.BRANCH, wrappers, found);
        }
      }
    } else {
      boolean exact =
          Modifier.isFinal(raw.getModifiers())
              && !raw.getName().startsWith("java.")
              && !Map.class.isAssignableFrom(raw);
      found.add(type, exact ? Kind.EXACT : ifOpen, wrappers);
    }
  }

  private void collectWrapped(ResolvableType inner, List<Class<?>> wrappers, Found found) {
    if (!Collection.class.isAssignableFrom(inner.toClass())) {
      collect(inner, Kind.OPEN, wrappers, found);
      return;
    }
    Map<Class<?>, Set<Type>> collections =
        enteredCollections != null ? enteredCollections : new HashMap<>();
    if (!enter(inner, collections)) {
      return;
    }
    // Start a new search, because the entries may have the error type that is being searched, as in
    // Several(List<OrderError>).
    ErrorCases collection = new CaseSearch(true, collections).casesOf(inner, wrappers);
    if (collection.collection() == null) {
      found.cases().putIfAbsent(inner.toClass(), collection.cases());
    } else {
      found.collections().add(collection);
    }
  }

  /** Notes a type, and returns whether it is still to be searched. */
  private static boolean enter(ResolvableType type, Map<Class<?>, Set<Type>> entered) {
    Set<Type> ofClass = entered.computeIfAbsent(type.toClass(), raw -> new HashSet<>());
    return ofClass.size() < MAX_TYPES_PER_CLASS && ofClass.add(TypeArguments.concrete(type));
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
}
