package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.status.StatusForecast;
import io.github.resultify.spring.internal.status.StatusForecast.PossibleStatuses;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.status.StatusRules;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The problems that one handler can send, by status. */
public final class ProblemForms {

  private final StatusForecast forecast;
  private final Map<Integer, Set<ProblemForm>> byStatus = new TreeMap<>();

  /** Forms whose status only the error's value decides. */
  private final Set<ProblemForm> withUnknownStatus = new LinkedHashSet<>();

  private final ExceptionHandlerResponses handled;

  ProblemForms(StatusRules rules, ExceptionHandlerResponses handled) {
    this.handled = handled;
    this.forecast = new StatusForecast(rules);
  }

  /** Returns what the application's exception handlers send in place of a problem. */
  public ExceptionHandlerResponses handled() {
    return handled;
  }

  void addErrors(ErrorCases errors) {
    errors.collections().forEach(this::addErrors);
    if (errors.collection() == null) {
      errors.cases().forEach(this::addCase);
    } else {
      addCollection(errors.all(), forecast.ofMappers(errors.collection(), null));
    }
  }

  void addInvalidRequest(String code) {
    int status = forecast.rules().ofInvalidRequest(code);
    add(
        status,
        code.equals(ErrorCodes.VALIDATION_FAILED) && status < 500
            ? new ProblemForm.Invalid(null)
            : new ProblemForm.Single(code));
  }

  public void addBareStatus(int status) {
    add(status, new ProblemForm.Single(StatusNames.code(status)));
  }

  /** Returns the forms by their status, and under the given key those whose status is not known. */
  public Map<String, Set<ProblemForm>> byStatus(String unknown) {
    Map<String, Set<ProblemForm>> all = new LinkedHashMap<>();
    byStatus.forEach((status, forms) -> all.put(status.toString(), new LinkedHashSet<>(forms)));
    if (!withUnknownStatus.isEmpty()) {
      all.put(unknown, new LinkedHashSet<>(withUnknownStatus));
    }
    return all;
  }

  /** Returns the forms by the keys of an operation's responses, given those that it has so far. */
  public Map<String, Set<ProblemForm>> byResponseKey(Set<String> listed) {
    Map<String, Set<ProblemForm>> responses = byStatus("default");
    if (!withUnknownStatus.isEmpty()) {
      listed.stream()
          .filter(key -> key.startsWith("4") || key.startsWith("5"))
          .forEach(key -> responses.putIfAbsent(key, new LinkedHashSet<>()));
      // In OpenAPI, default applies only to statuses that are not listed, so add these forms to
      // each listed one.
      responses.values().forEach(forms -> forms.addAll(withUnknownStatus));
    }
    return responses;
  }

  private void addCase(ErrorCase errorCase) {
    PossibleStatuses possible = forecast.of(errorCase);
    if (!possible.mapped()
        && Exception.class.isAssignableFrom(errorCase.errorClass())
        && handled.addFor(
            errorCase.errorClass().asSubclass(Exception.class),
            declared -> !Throwables.isCatchAll(declared))
        && errorCase.hasFixedCode()) {
      return;
    }
    if (possible.mapped() || errorCase.kind() != ErrorCase.Kind.OPEN) {
      for (int status : possible.statuses()) {
        add(
            status,
            status < 500
                ? formOf(errorCase)
                : serverErrorForm(
                    errorCase.hasFixedCode() ? errorCase.code() : null, possible.mapped()));
      }
    }
    if (!possible.complete()) {
      withUnknownStatus.add(formOf(errorCase));
    }
  }

  private void addCollection(List<ErrorCase> cases, PossibleStatuses whole) {
    Set<ProblemForm> all = new LinkedHashSet<>();
    Map<Integer, Set<ProblemForm>> entries = new TreeMap<>();
    boolean complete = whole.complete();
    for (ErrorCase errorCase : cases) {
      PossibleStatuses possible = forecast.ofEntry(errorCase);
      all.add(formOf(errorCase));
      complete &= possible.complete();
      for (int status : possible.statuses()) {
        entries.computeIfAbsent(status, key -> new LinkedHashSet<>()).add(formOf(errorCase));
        if (status >= 500) {
          add(status, serverErrorForm(ErrorCodes.MULTIPLE, possible.mapped()));
        }
      }
    }
    // Any two statuses can meet in one collection.
    for (int first : List.copyOf(entries.keySet())) {
      for (int second : List.copyOf(entries.keySet())) {
        int status = first < second ? forecast.rules().combine(Set.of(first, second)) : 0;
        if (status == 500) {
          add(status, serverErrorForm(ErrorCodes.MULTIPLE, false));
        } else if (status != 0) {
          entries.put(status, all);
        }
      }
    }
    whole.statuses().forEach(status -> entries.put(status, all));
    entries.forEach(
        (status, forms) -> {
          if (status < 500) {
            add(status, new ProblemForm.Multiple(forms));
          } else if (whole.statuses().contains(status)) {
            add(status, serverErrorForm(ErrorCodes.MULTIPLE, true));
          }
        });
    if (!complete) {
      withUnknownStatus.add(new ProblemForm.Multiple(all));
    }
  }

  private void add(int status, ProblemForm form) {
    byStatus.computeIfAbsent(status, key -> new LinkedHashSet<>()).add(form);
  }

  private static ProblemForm formOf(ErrorCase errorCase) {
    if (errorCase.kind() == ErrorCase.Kind.INVALID) {
      return new ProblemForm.Invalid(null);
    }
    if (errorCase.takesViolations()) {
      return new ProblemForm.Invalid(errorCase.dataType());
    }
    return errorCase.hasFixedCode()
        ? new ProblemForm.Single(errorCase.code(), errorCase.dataType(), errorCase.pointer())
        : ProblemForm.ANY;
  }

  /**
   * A 5xx has no details of the error. It has the error's code only if the application mapped the
   * error to that status.
   */
  private static ProblemForm serverErrorForm(@Nullable String code, boolean mapped) {
    if (!mapped) {
      return new ProblemForm.Single(ErrorCodes.INTERNAL);
    }
    return code != null ? new ProblemForm.Single(code) : ProblemForm.ANY;
  }
}
