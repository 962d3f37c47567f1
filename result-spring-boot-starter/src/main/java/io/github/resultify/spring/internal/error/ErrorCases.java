package io.github.resultify.spring.internal.error;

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
 * @param wrappers the records around that collection, outermost first
 * @param collections the members of the family that wrap a collection
 */
public record ErrorCases(
    List<ErrorCase> cases,
    @Nullable Class<?> collection,
    List<Class<?>> wrappers,
    List<ErrorCases> collections) {

  /** Ends the descent into a collection that contains itself. */
  public static final int MAX_NESTING = 16;

  /**
   * Returns the cases, with each {@code @ErrorWrapper} replaced by the cases of the error inside
   * it.
   */
  public static ErrorCases of(ResolvableType errorType) {
    return new CaseSearch(true).casesOf(errorType, List.of());
  }

  /** Returns the cases as stored JSON has them, where a wrapper is a case like any other. */
  public static ErrorCases asWritten(ResolvableType errorType) {
    return new CaseSearch(false).casesOf(errorType, List.of());
  }

  /** Returns these cases and those of the wrapped collections. */
  public List<ErrorCase> all() {
    return collections.isEmpty()
        ? cases
        : Stream.concat(
                cases.stream(), collections.stream().flatMap(entries -> entries.all().stream()))
            .toList();
  }

  /**
   * Returns the part of the declared type that takes errors with these codes: the type itself, or
   * the first wrapped collection that has a case for each.
   *
   * @param several whether the errors came as a collection
   */
  public ErrorCases partFor(List<?> codes, boolean several) {
    if (collection != null || collections.isEmpty() || (!several && hasCasesFor(codes))) {
      return this;
    }
    return collections.stream()
        .filter(entries -> entries.hasCasesFor(codes))
        .findFirst()
        .orElse(several ? collections.get(0) : this);
  }

  private boolean hasCasesFor(List<?> codes) {
    return byCode().keySet().containsAll(codes);
  }

  /** Returns the one case of a type that has no other, such as a wrapper around a record. */
  public @Nullable ErrorCase onlyCase() {
    return collection == null && collections.isEmpty() && cases.size() == 1 ? cases.get(0) : null;
  }

  /** Returns the groups of cases that share a code, within this type or one wrapped collection. */
  public Stream<List<ErrorCase>> clashes() {
    return Stream.concat(
        byCode().values().stream().filter(sharing -> sharing.size() > 1),
        collections.stream().flatMap(ErrorCases::clashes));
  }

  /** Returns a collection of these cases as a value of the declared type. */
  public Object asDeclared(Collection<?> errors) {
    return WrappedErrors.wrap(errors, wrappers);
  }

  /** Returns the cases that the application declared, by their codes. */
  public Map<String, List<ErrorCase>> byCode() {
    Map<String, List<ErrorCase>> byCode = new LinkedHashMap<>();
    for (ErrorCase one : cases) {
      if (one.hasOwnCode()) {
        byCode.computeIfAbsent(one.code(), code -> new ArrayList<>()).add(one);
      }
    }
    return byCode;
  }
}
