package io.github.resultify.spring.http.internal;

import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.internal.TypeHierarchy;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
   * A status and its standing.
   *
   * @param mapped whether the application asked for it, as opposed to getting the default
   */
  public record Verdict(int status, boolean mapped) {}

  /**
   * The statuses that a case can have.
   *
   * @param complete false if it can have others too, which only its value decides
   * @param mapped false if the status is the default
   */
  public record Outlook(Set<Integer> statuses, boolean complete, boolean mapped) {}

  private final StatusTable table;
  private final Supplier<List<ErrorStatusMapper>> mappers;
  private final Map<Class<?>, Optional<Verdict>> byType = new ConcurrentHashMap<>();

  StatusRules(StatusTable table, Supplier<List<ErrorStatusMapper>> mappers) {
    this.table = table;
    this.mappers = mappers;
  }

  /** Returns the status of an error that is not a collection. */
  Verdict of(@Nullable Object error) {
    if (error == null) {
      return unmapped(Void.class);
    }
    Integer own = ownStatus(error);
    Verdict verdict = own != null ? new Verdict(own, true) : ofMappers(error);
    if (verdict == null) {
      verdict =
          configured(
              ErrorShape.of(error).type(),
              ErrorCodes.isByValue(error) ? ErrorCodes.of(error) : null);
    }
    if (verdict == null) {
      return unmapped(error.getClass());
    }
    if (!StatusNames.isError(verdict.status())) {
      throw new IllegalStateException(
          error.getClass().getName()
              + " declares the status "
              + verdict.status()
              + "; an error needs one from 400 to 599");
    }
    return verdict;
  }

  /** Returns the status of a collection of errors. */
  Verdict ofAll(Object collection, List<?> errors) {
    Verdict whole = ofMappers(collection);
    if (whole != null) {
      return whole;
    }
    Set<Integer> statuses = new HashSet<>();
    boolean mapped = true;
    for (Object error : errors) {
      Verdict verdict = of(error);
      statuses.add(verdict.status());
      mapped &= verdict.mapped();
    }
    int status = combine(statuses);
    return new Verdict(status, mapped && (statuses.size() == 1 || status < 500));
  }

  /** Returns the status of an invalid request. Mappers see it only if it came as an Err. */
  Verdict ofRequest(InvalidRequest request) {
    Verdict verdict = request.source() instanceof Exception ? null : ofMappers(request.source());
    return verdict != null ? verdict : new Verdict(ofInvalidRequest(request.code()), true);
  }

  public int ofInvalidRequest(String code) {
    StatusTable.Entry entry = table.find(code);
    return entry != null ? entry.status() : 400;
  }

  /** Foresees what {@link #of(Object)} says of the errors of a case. */
  public Outlook foresee(ErrorCase errorCase) {
    if (errorCase.kind() == ErrorCase.Kind.AUTHORED) {
      return new Outlook(Set.of(), false, true);
    }
    Enum<?> constant = errorCase.constant();
    Outlook declared = foreseeMappers(errorCase.errorClass(), constant);
    if (constant != null && declared.mapped()) {
      return declared;
    }
    Verdict verdict =
        errorCase.kind() == ErrorCase.Kind.INVALID
            ? new Verdict(ofInvalidRequest(errorCase.code()), true)
            : configured(errorCase.errorClass(), constant != null ? errorCase.code() : null);
    Set<Integer> statuses = new TreeSet<>(declared.statuses());
    boolean complete = declared.complete() && errorCase.hasFixedCode();
    if (verdict != null) {
      statuses.add(verdict.status());
    } else if (!declared.mapped()) {
      statuses.add(unmapped(errorCase.errorClass()).status());
      complete &= mappers.get().stream().noneMatch(mapper -> mapper.errorTypes().isEmpty());
    }
    return new Outlook(statuses, complete, verdict != null || declared.mapped());
  }

  /** Returns what the mappers that declare a type say of it, or of one of its constants. */
  public Outlook foreseeMappers(Class<?> type, @Nullable Enum<?> constant) {
    Set<Integer> statuses = new TreeSet<>();
    boolean complete = true;
    boolean mapped = false;
    for (ErrorStatusMapper mapper : mappers.get()) {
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
    return new Outlook(statuses, complete, mapped);
  }

  private static @Nullable Set<HttpStatusCode> ask(ErrorStatusMapper mapper, Enum<?> constant) {
    try {
      HttpStatusCode status = mapper.statusOf(constant);
      return status != null ? Set.of(status) : null;
    } catch (RuntimeException needsARequest) {
      return mapper.statuses();
    }
  }

  /** Returns the status of a collection whose entries have these. */
  public static int combine(Set<Integer> statuses) {
    if (statuses.size() == 1) {
      return statuses.iterator().next();
    }
    return statuses.stream().anyMatch(status -> status >= 500) ? 500 : 400;
  }

  /**
   * Returns what properties and annotations say of a type, and of a code that is not the type's.
   */
  private @Nullable Verdict configured(Class<?> type, @Nullable String code) {
    StatusTable.Entry entry = code != null ? table.find(code) : null;
    if (entry != null) {
      return new Verdict(entry.status(), true);
    }
    return byType.computeIfAbsent(type, this::nearest).orElse(null);
  }

  private Verdict unmapped(Class<?> type) {
    return new Verdict(Throwable.class.isAssignableFrom(type) ? 500 : table.defaultStatus(), false);
  }

  /** Returns the keys that can name a type, in the order in which they count. */
  static List<String> keysOf(Class<?> type) {
    String nameInPackage = type.getName().substring(type.getName().lastIndexOf('.') + 1);
    return type.isMemberClass()
        ? List.of(type.getName(), nameInPackage, ErrorCodes.ofType(type), type.getSimpleName())
        : List.of(type.getName(), ErrorCodes.ofType(type), type.getSimpleName());
  }

  private Optional<Verdict> nearest(Class<?> errorType) {
    for (Class<?> type : TypeHierarchy.nearestFirst(errorType)) {
      for (String key : keysOf(type)) {
        StatusTable.Entry entry = table.find(key);
        if (entry != null) {
          return Optional.of(new Verdict(entry.status(), true));
        }
      }
      MergedAnnotation<ResponseStatus> annotation =
          MergedAnnotations.from(type).get(ResponseStatus.class);
      if (annotation.isPresent()) {
        return Optional.of(new Verdict(annotation.synthesize().code().value(), true));
      }
    }
    return Optional.empty();
  }

  private @Nullable Verdict ofMappers(Object error) {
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
        return new Verdict(status.value(), true);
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
