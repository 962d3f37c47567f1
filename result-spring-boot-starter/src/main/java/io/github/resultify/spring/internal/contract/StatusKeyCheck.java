package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.status.ErrorTable;
import io.github.resultify.spring.internal.status.LogLevels;
import io.github.resultify.spring.internal.status.StatusTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Warns of keys in {@code result.web.statuses} and {@code result.web.log-levels} that name no error
 * of the application.
 */
public record StatusKeyCheck(
    StatusTable statuses, LogLevels levels, ResultInventory inventory, boolean namesExceptions) {

  /** Returns whether it warned of a status key. */
  boolean run(List<ErrorCase> ofHandlers, List<ErrorCase> unmapped) {
    Set<String> handlerKeys = namesOf(ofHandlers).keySet();
    if (Stream.concat(statuses.byError().entries().stream(), levels.byError().entries().stream())
        .allMatch(entry -> handlerKeys.contains(ErrorTable.normalize(entry.key())))) {
      return false;
    }
    // With orThrow(), the Err of any bean can reach a client.
    List<ErrorCase> cases = new ArrayList<>(ofHandlers);
    inventory.methodsOfBeans().stream()
        .filter(ResultMethod::isDeclared)
        .flatMap(method -> method.errors().stream())
        .forEach(errors -> cases.addAll(errors.all()));
    Map<String, String> known = namesOf(cases);
    Stream.of(ErrorCodes.VALIDATION_FAILED, ErrorCodes.UNREADABLE_BODY, ErrorCodes.MULTIPLE)
        .forEach(code -> known.put(ErrorTable.normalize(code), code));
    // With an open error type such as String, any key may be valid. Then warn only of a key that
    // looks like a misspelling: of an unmapped error for a status, and of any error for a level.
    boolean open =
        namesExceptions
            || cases.stream()
                .anyMatch(
                    one ->
                        one.kind() == ErrorCase.Kind.OPEN || one.kind() == ErrorCase.Kind.BRANCH);
    int tolerance = open ? Spelling.MAX_TYPOS : Integer.MAX_VALUE;
    warnOfUnknown(levels.byError(), known.keySet(), known, tolerance);
    return warnOfUnknown(
        statuses.byError(), known.keySet(), open ? namesOf(unmapped) : known, tolerance);
  }

  private boolean warnOfUnknown(
      ErrorTable<?> table, Set<String> known, Map<String, String> candidates, int tolerance) {
    boolean warned = false;
    for (ErrorTable.Entry<?> entry : table.entries()) {
      String key = ErrorTable.normalize(entry.key());
      String closest =
          known.contains(key)
              ? null
              : candidates.keySet().stream()
                  .min(Comparator.comparingInt(name -> Spelling.distance(key, name)))
                  .orElse(null);
      if (closest != null && Spelling.distance(key, closest) <= tolerance) {
        inventory
            .report()
            .warn(
                Topic.WEB,
                entry.source()
                    + " matches no error that a handler declares. The closest name is "
                    + candidates.get(closest));
        warned = true;
      }
    }
    return warned;
  }

  /** Returns every name that would reach one of the cases, by its normal form. */
  private static Map<String, String> namesOf(List<ErrorCase> cases) {
    List<String> names = new ArrayList<>();
    Set<Class<?>> types = new LinkedHashSet<>();
    for (ErrorCase errorCase : cases) {
      names.add(errorCase.code());
      types.addAll(TypeHierarchy.nearestFirst(errorCase.errorClass()));
    }
    types.forEach(type -> names.addAll(ErrorTable.keysOf(type)));
    Map<String, String> byNormalForm = new LinkedHashMap<>();
    names.forEach(name -> byNormalForm.putIfAbsent(ErrorTable.normalize(name), name));
    return byNormalForm;
  }
}
