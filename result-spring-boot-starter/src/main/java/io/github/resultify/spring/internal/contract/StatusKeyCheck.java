package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.status.StatusRules;
import io.github.resultify.spring.internal.status.StatusTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Warns of keys in {@code result.web.statuses} that name no error of the application. */
public record StatusKeyCheck(
    StatusTable table, ResultInventory inventory, boolean namesExceptions) {

  void run(List<ErrorCase> ofHandlers, List<ErrorCase> unmapped) {
    if (namesOf(ofHandlers)
        .keySet()
        .containsAll(
            table.entries().stream().map(entry -> StatusTable.normalize(entry.key())).toList())) {
      return;
    }
    // With orThrow(), the Err of any bean can reach a client.
    List<ErrorCase> cases = new ArrayList<>(ofHandlers);
    inventory.methodsOfBeans().stream()
        .filter(ResultMethod::isDeclared)
        .flatMap(method -> method.errors().stream())
        .forEach(errors -> cases.addAll(errors.all()));
    Map<String, String> known = namesOf(cases);
    Stream.of(ErrorCodes.VALIDATION_FAILED, ErrorCodes.UNREADABLE_BODY, ErrorCodes.MULTIPLE)
        .forEach(code -> known.put(StatusTable.normalize(code), code));
    // With an open error type such as String, any key may be valid. Then warn only of a key that
    // looks like a misspelling of an unmapped error.
    boolean open =
        namesExceptions
            || cases.stream()
                .anyMatch(
                    one ->
                        one.kind() == ErrorCase.Kind.OPEN || one.kind() == ErrorCase.Kind.BRANCH);
    Map<String, String> candidates = open ? namesOf(unmapped) : known;
    for (StatusTable.Entry entry : table.entries()) {
      String key = StatusTable.normalize(entry.key());
      if (!known.containsKey(key)) {
        candidates.keySet().stream()
            .min(Comparator.comparingInt(name -> Spelling.distance(key, name)))
            .filter(closest -> !open || Spelling.distance(key, closest) <= Spelling.MAX_TYPOS)
            .ifPresent(
                closest ->
                    inventory
                        .report()
                        .warn(
                            Topic.WEB,
                            entry.source()
                                + " matches no error that a handler declares. The closest name is "
                                + candidates.get(closest)));
      }
    }
  }

  /** Returns every name that would reach one of the cases, by its normal form. */
  private static Map<String, String> namesOf(List<ErrorCase> cases) {
    List<String> names = new ArrayList<>();
    Set<Class<?>> types = new LinkedHashSet<>();
    for (ErrorCase errorCase : cases) {
      names.add(errorCase.code());
      types.addAll(TypeHierarchy.nearestFirst(errorCase.errorClass()));
    }
    types.forEach(type -> names.addAll(StatusRules.keysOf(type)));
    Map<String, String> byNormalForm = new LinkedHashMap<>();
    names.forEach(name -> byNormalForm.putIfAbsent(StatusTable.normalize(name), name));
    return byNormalForm;
  }
}
