package io.github.resultify.spring.internal.status;

import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.status.StatusRules.ResolvedStatus;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;

/** Applies the status rules to declared types, before there is an error to judge. */
public record StatusForecast(StatusRules rules) {

  /**
   * The statuses that a case can have.
   *
   * @param complete false if it can have others too, which only its value decides
   * @param mapped false if the status is the default
   */
  public record PossibleStatuses(Set<Integer> statuses, boolean complete, boolean mapped) {}

  /** Returns the statuses that the errors of a case can get. */
  public PossibleStatuses of(ErrorCase errorCase) {
    if (errorCase.kind() == ErrorCase.Kind.AUTHORED) {
      return new PossibleStatuses(Set.of(), false, true);
    }
    Enum<?> constant = errorCase.constant();
    PossibleStatuses declared = ofMappers(errorCase.errorClass(), constant);
    if (constant != null && declared.mapped()) {
      return declared;
    }
    ResolvedStatus resolved =
        errorCase.kind() == ErrorCase.Kind.INVALID
            ? new ResolvedStatus(rules.ofInvalidRequest(errorCase.code()), true)
            : rules.configured(errorCase.errorClass(), constant != null ? errorCase.code() : null);
    if (resolved == null && constant instanceof HttpStatusCode status && status.isError()) {
      resolved = new ResolvedStatus(status.value(), true);
    }
    Set<Integer> statuses = new TreeSet<>(declared.statuses());
    boolean complete = declared.complete() && errorCase.hasFixedCode();
    if (resolved != null) {
      statuses.add(resolved.status());
    } else if (!declared.mapped()) {
      statuses.add(rules.unmapped(errorCase.errorClass()).status());
      complete &= rules.mappers().stream().noneMatch(mapper -> mapper.errorTypes().isEmpty());
    }
    return new PossibleStatuses(statuses, complete, resolved != null || declared.mapped());
  }

  /** Returns the statuses that the errors of a case can get as entries of a collection. */
  public PossibleStatuses ofEntry(ErrorCase errorCase) {
    PossibleStatuses own = of(errorCase);
    ResolvedStatus shared = own.mapped() ? null : rules.ofUnmappedEntry(errorCase.errorClass());
    return shared != null
        ? new PossibleStatuses(Set.of(shared.status()), own.complete(), true)
        : own;
  }

  /** Returns what the mappers that declare a type say of it, or of one of its constants. */
  public PossibleStatuses ofMappers(Class<?> type, @Nullable Enum<?> constant) {
    Set<Integer> statuses = new TreeSet<>();
    boolean complete = true;
    boolean mapped = false;
    for (ErrorStatusMapper mapper : rules.mappers()) {
      if (mapper.errorTypes().stream().noneMatch(covered -> covered.isAssignableFrom(type))) {
        continue;
      }
      Set<HttpStatusCode> given = constant != null ? ask(mapper, constant) : mapper.statuses();
      if (given != null) {
        given.forEach(status -> statuses.add(status.value()));
        complete &= !given.isEmpty();
        mapped = true;
        if (constant != null) {
          break;
        }
      }
    }
    return new PossibleStatuses(statuses, complete, mapped);
  }

  private static @Nullable Set<HttpStatusCode> ask(ErrorStatusMapper mapper, Enum<?> constant) {
    try {
      HttpStatusCode status = mapper.statusOf(constant);
      return status != null ? Set.of(status) : null;
    } catch (RuntimeException needsARequest) {
      return mapper.statuses();
    }
  }
}
