package io.github.resultify.spring.internal.status;

import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.ErrorMetadata;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.request.InvalidRequest;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;

/** The one definition of an error's status. */
public final class StatusRules {

  /**
   * An error's status, and how it was chosen.
   *
   * @param mapped whether the application asked for it, as opposed to getting the default
   * @param catchAll whether it comes from a rule for RuntimeException or a supertype
   */
  public record ResolvedStatus(int status, boolean mapped, boolean catchAll) {
    public ResolvedStatus(int status, boolean mapped) {
      this(status, mapped, false);
    }

    /** Returns whether the application gave the status to this kind of error in particular. */
    public boolean isSpecific() {
      return mapped && !catchAll;
    }
  }

  private final StatusTable table;
  private final Supplier<List<ErrorStatusMapper>> mappers;
  private final Map<Class<?>, Optional<ResolvedStatus>> byType;
  private final @Nullable Integer statusOfResponse;

  public StatusRules(StatusTable table, Supplier<List<ErrorStatusMapper>> mappers) {
    this.table = table;
    this.mappers = mappers;
    this.byType = new ConcurrentHashMap<>();
    this.statusOfResponse = null;
  }

  private StatusRules(StatusRules rules, int statusOfResponse) {
    this.table = rules.table;
    this.mappers = rules.mappers;
    this.byType = rules.byType;
    this.statusOfResponse = statusOfResponse;
  }

  /**
   * Returns the rules for a response that already has an error status, which comes before the
   * default.
   */
  public StatusRules onResponseWith(int status) {
    return new StatusRules(this, status);
  }

  /** Returns the status of an error that is not a collection. */
  public ResolvedStatus of(@Nullable Object error) {
    if (error == null) {
      return unmapped(Void.class);
    }
    Integer own = ownStatus(error);
    ResolvedStatus resolved = own != null ? new ResolvedStatus(own, true) : ofMappers(error);
    if (resolved == null) {
      resolved =
          configured(
              ErrorMetadata.of(error).type(),
              ErrorCodes.isByValue(error) ? ErrorCodes.of(error) : null);
    }
    if (resolved == null) {
      return error instanceof HttpStatusCode status && status.isError()
          ? new ResolvedStatus(status.value(), true)
          : unmapped(error.getClass());
    }
    if (!StatusNames.isError(resolved.status())) {
      throw new IllegalStateException(
          error.getClass().getName()
              + " declares the status "
              + resolved.status()
              + "; an error needs one from 400 to 599");
    }
    return resolved;
  }

  /**
   * Returns the error, or if it is a Throwable without a status, the nearest cause that has one.
   */
  public @Nullable Object subjectOf(@Nullable Object error) {
    if (!(error instanceof Throwable thrown) || thrown.getCause() == null || of(error).mapped()) {
      return error;
    }
    return Throwables.chain(thrown)
        .skip(1)
        .filter(cause -> of(cause).isSpecific())
        .findFirst()
        .orElse(thrown);
  }

  /** Returns the status of a collection of errors. */
  public ResolvedStatus ofAll(Object collection, List<?> errors) {
    ResolvedStatus whole = ofMappers(collection);
    if (whole != null) {
      return whole;
    }
    Set<Integer> statuses = new HashSet<>();
    boolean mapped = true;
    for (Object error : errors) {
      ResolvedStatus resolved = of(error);
      if (!resolved.mapped()) {
        resolved =
            Objects.requireNonNullElse(
                ofUnmappedEntry(error != null ? error.getClass() : Void.class), resolved);
      }
      statuses.add(resolved.status());
      mapped &= resolved.mapped();
    }
    int status = combine(statuses);
    return new ResolvedStatus(status, mapped && (statuses.size() == 1 || status < 500));
  }

  /** Returns the status of an invalid request. Mappers see it only if it came as an Err. */
  public ResolvedStatus ofRequest(InvalidRequest request) {
    ResolvedStatus resolved =
        request.source() instanceof Exception ? null : ofMappers(request.source());
    return resolved != null ? resolved : new ResolvedStatus(ofInvalidRequest(request.code()), true);
  }

  public int ofInvalidRequest(String code) {
    ErrorTable.Entry<Integer> entry = table.byError().find(code);
    return entry != null ? entry.value() : 400;
  }

  public List<ErrorStatusMapper> mappers() {
    return mappers.get();
  }

  /** Returns the status of a collection whose entries have these. */
  public int combine(Set<Integer> statuses) {
    if (statuses.size() == 1) {
      return statuses.iterator().next();
    }
    if (statuses.stream().anyMatch(status -> status >= 500)) {
      return 500;
    }
    ErrorTable.Entry<Integer> entry = table.byError().find(ErrorCodes.MULTIPLE);
    return entry != null ? entry.value() : 400;
  }

  /**
   * Returns the status that properties or annotations give an error, or null. The code is that of
   * an enum constant, a String or a Map; it wins over the type.
   */
  @Nullable ResolvedStatus configured(Class<?> type, @Nullable String code) {
    ErrorTable.Entry<Integer> entry = code != null ? table.byError().find(code) : null;
    if (entry != null) {
      return new ResolvedStatus(entry.value(), true);
    }
    return byType.computeIfAbsent(type, this::nearest).orElse(null);
  }

  ResolvedStatus unmapped(Class<?> type) {
    int byDefault = Throwable.class.isAssignableFrom(type) ? 500 : table.defaultStatus();
    return new ResolvedStatus(statusOfResponse != null ? statusOfResponse : byDefault, false);
  }

  /**
   * Returns the status that the key {@code multiple_errors} gives an unmapped entry of a
   * collection, or null. An exception stays unexpected.
   */
  @Nullable ResolvedStatus ofUnmappedEntry(Class<?> type) {
    ErrorTable.Entry<Integer> entry =
        Throwable.class.isAssignableFrom(type) ? null : table.byError().find(ErrorCodes.MULTIPLE);
    return entry != null ? new ResolvedStatus(entry.value(), true) : null;
  }

  private Optional<ResolvedStatus> nearest(Class<?> errorType) {
    for (Class<?> type : TypeHierarchy.nearestFirst(errorType)) {
      ErrorTable.Entry<Integer> entry = table.byError().find(type);
      if (entry != null) {
        return Optional.of(new ResolvedStatus(entry.value(), true, Throwables.isCatchAll(type)));
      }
      MergedAnnotation<ResponseStatus> annotation =
          MergedAnnotations.from(type).get(ResponseStatus.class);
      if (annotation.isPresent()) {
        return Optional.of(new ResolvedStatus(annotation.synthesize().code().value(), true));
      }
    }
    return Optional.empty();
  }

  private @Nullable ResolvedStatus ofMappers(Object error) {
    for (ErrorStatusMapper mapper : mappers.get()) {
      HttpStatusCode status = mapper.statusOf(error);
      if (status != null) {
        if (!StatusNames.isError(status.value())) {
          throw new IllegalStateException(
              mapper
                  + " gave the status "
                  + status.value()
                  + "; an error needs one from 400 to 599");
        }
        return new ResolvedStatus(
            status.value(),
            true,
            error instanceof Throwable
                && mapper.errorTypes().stream().anyMatch(Throwables::isCatchAll));
      }
    }
    return null;
  }

  private static @Nullable Integer ownStatus(Object error) {
    if (error instanceof ResponseEntity<?> entity) {
      return entity.getStatusCode().value();
    }
    if (error instanceof ProblemDetail problem) {
      return problem.getStatus();
    }
    if (error instanceof ErrorResponse response) {
      return response.getStatusCode().value();
    }
    return null;
  }
}
