package io.github.resultify.spring.internal.contract;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCase.Kind;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.status.ErrorTable;
import io.github.resultify.spring.internal.status.ResultWebProperties.Unmapped;
import io.github.resultify.spring.internal.status.StatusForecast;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.status.StatusRules;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatusCode;
import org.springframework.util.ClassUtils;

/** Compares the error types of handlers with the statuses that the application gives. */
public final class ContractCheck {

  /** Keys that YAML and the reader of the statuses take as they are. */
  private static final Pattern PLAIN_KEY =
      Pattern.compile("(?i)(?!(?:true|false|yes|no|on|off|null)$)\\p{L}[\\p{L}0-9_-]*");

  private static final String RENAMED =
      "A status key matches no error. If you renamed one of these, keep its old code with @ErrorCode, because clients and messages depend on it.\n";

  /** A method that declares an error type. */
  record Handler(Class<?> controller, String method) {
    @Override
    public String toString() {
      return ClassUtils.getShortName(controller) + "." + method + "()";
    }
  }

  private final StatusForecast forecast;

  private final ApplicationExceptionHandlers exceptionHandlers;
  private final ResultInventory inventory;
  private final Unmapped reaction;
  private final @Nullable StatusKeyCheck keys;
  private final MistakeChecks mistakes;

  public ContractCheck(
      StatusRules rules,
      ApplicationExceptionHandlers exceptionHandlers,
      ResultInventory inventory,
      Unmapped reaction,
      @Nullable StatusKeyCheck keys,
      MistakeChecks mistakes) {
    this.forecast = new StatusForecast(rules);
    this.exceptionHandlers = exceptionHandlers;
    this.inventory = inventory;
    this.reaction = reaction;
    this.keys = keys;
    this.mistakes = mistakes;
  }

  /** Checks error types, each given with the handlers that declare it. */
  void run(Map<Type, Set<Handler>> handlers) {
    mistakes.run(handlers);
    if (reaction == Unmapped.IGNORE) {
      return;
    }
    List<ErrorCase> all = new ArrayList<>();
    List<ErrorCase> unmapped = new ArrayList<>();
    Set<String> gaps = new TreeSet<>();
    Set<String> clashes = new TreeSet<>();
    handlers.forEach(
        (type, names) -> {
          ErrorCases cases = inventory.errorsOf(ResolvableType.forType(type));
          List<ErrorCase> missing = withoutStatus(cases);
          all.addAll(cases.all());
          for (Handler name : missing.isEmpty() ? Set.<Handler>of() : names) {
            List<ErrorCase> open = missing.stream().filter(one -> !isHandled(one, name)).toList();
            unmapped.addAll(open);
            if (!open.isEmpty()) {
              gaps.add(name + ": " + namesOf(open));
            }
          }
          for (List<ErrorCase> sharing : cases.clashes().toList()) {
            String clash = namesOf(sharing) + " are '" + sharing.get(0).code() + "'";
            names.forEach(name -> clashes.add(name + ": " + clash));
          }
        });
    boolean strayKey = keys != null && keys.run(all, unmapped);
    if (!gaps.isEmpty()) {
      report(
          "These errors have no status",
          gaps,
          (strayKey ? RENAMED : "")
              + "Add them to application.yml, each with the status that it deserves:\n\n"
              + yaml(unmapped, all));
    }
    if (!clashes.isEmpty()) {
      report(
          "These errors share a code, so a client cannot tell them apart",
          clashes,
          "Give each its own @ErrorCode.");
    }
  }

  private boolean isHandled(ErrorCase errorCase, Handler handler) {
    return Exception.class.isAssignableFrom(errorCase.errorClass())
        && exceptionHandlers.forType(
                handler.controller(),
                errorCase.errorClass().asSubclass(Exception.class),
                type -> !Throwables.isCatchAll(type))
            != null;
  }

  private List<ErrorCase> withoutStatus(ErrorCases cases) {
    if (cases.collection() != null && forecast.ofMappers(cases.collection(), null).mapped()) {
      return List.of();
    }
    List<ErrorCase> missing = new ArrayList<>();
    for (ErrorCase one : cases.cases()) {
      boolean mapped =
          foresee(one).mapped() || (cases.collection() != null && forecast.ofEntry(one).mapped());
      if (!mapped && one.kind() != Kind.OPEN && !(one.constant() instanceof HttpStatusCode)) {
        missing.add(one);
      }
    }
    for (ErrorCases entries : cases.collections()) {
      withoutStatus(entries).stream()
          .filter(entry -> missing.stream().noneMatch(one -> one.name().equals(entry.name())))
          .forEach(missing::add);
    }
    return missing;
  }

  private StatusForecast.PossibleStatuses foresee(ErrorCase errorCase) {
    StatusForecast.PossibleStatuses possible = forecast.of(errorCase);
    for (int status : possible.statuses()) {
      if (!StatusNames.isError(status)) {
        throw new SetupException(
            errorCase.name() + " has the status " + status + "; an error needs one from 400 to 599",
            "Correct its @ResponseStatus or its ErrorStatusMapper.");
      }
    }
    return possible;
  }

  private void report(String fault, Set<String> lines, String remedy) {

    String listed = fault + ":\n  " + String.join("\n  ", lines);
    if (reaction == Unmapped.FAIL) {
      throw new SetupException(listed, remedy);
    }
    inventory.report().warn(Topic.WEB, listed + "\n" + remedy);
  }

  private static String namesOf(List<ErrorCase> cases) {
    return cases.stream().map(ErrorCase::name).collect(joining(", "));
  }

  private static String yaml(List<ErrorCase> unmapped, List<ErrorCase> all) {
    Map<String, Set<String>> owners =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    one -> ErrorTable.normalize(one.code()),
                    Collectors.mapping(ErrorCase::name, Collectors.toSet())));
    return unmapped.stream()
        // A code that two classes share would give both the same status.
        .map(
            one ->
                one.constant() == null
                        && requireNonNull(owners.get(ErrorTable.normalize(one.code()))).size() > 1
                    ? one.name()
                    : one.code())
        .map(key -> key.replaceAll("[^\\p{L}0-9-]", "_"))
        .map(key -> PLAIN_KEY.matcher(key).matches() ? key : "\"" + key + "\"")
        .distinct()
        .sorted()
        .map(key -> "      " + key + ": 400\n")
        .collect(joining("", "result:\n  web:\n    statuses:\n", ""));
  }
}
