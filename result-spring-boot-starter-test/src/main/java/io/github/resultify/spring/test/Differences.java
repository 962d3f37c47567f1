package io.github.resultify.spring.test;

import static java.util.stream.Collectors.joining;

import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.test.Contract.Code;
import io.github.resultify.spring.test.Contract.Operation;
import io.github.resultify.spring.test.Contract.Shape;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Compares two contracts, and says what each difference means for the clients of the earlier one.
 */
final class Differences {

  private enum Verdict {
    BREAKS("Breaks clients"),
    BREAKS_WITHOUT_FALLBACK("Breaks typed clients that have no fallback case"),
    COMPATIBLE("Compatible");

    private final String heading;

    Verdict(String heading) {
      this.heading = heading;
    }
  }

  /** The operations that each difference concerns. */
  private final Map<Verdict, Map<String, List<String>>> found = new EnumMap<>(Verdict.class);

  private Differences() {}

  /** Returns the differences as text, or the empty string. */
  static String between(Contract committed, Contract current) {
    Differences differences = new Differences();
    committed
        .operations()
        .forEach(
            (operation, before) -> {
              Map<Code, Shape> after = current.operations().get(operation);
              if (after == null) {
                differences.add(Verdict.BREAKS, "An operation is gone.", operation);
              } else {
                differences.compare(operation, before, after);
              }
            });
    current
        .operations()
        .forEach(
            (operation, errors) -> {
              if (!errors.isEmpty() && !committed.operations().containsKey(operation)) {
                differences.add(
                    Verdict.COMPATIBLE, "An operation is new, or has its first errors.", operation);
              }
            });
    return differences.describe();
  }

  private void compare(Operation operation, Map<Code, Shape> before, Map<Code, Shape> after) {
    List<Code> gone = before.keySet().stream().filter(code -> !after.containsKey(code)).toList();
    List<Code> added = after.keySet().stream().filter(code -> !before.containsKey(code)).toList();
    // The starter's codes for an invalid request come and go with the operation's input.
    List<Code> replaced = gone.stream().filter(Differences::isOfAnError).toList();
    List<Code> replacing = added.stream().filter(Differences::isOfAnError).toList();
    boolean rename = !replaced.isEmpty() && !replacing.isEmpty();
    if (rename) {
      add(
          Verdict.BREAKS,
          "Gone: "
              + namesOf(replaced)
              + ". New in its place: "
              + namesOf(replacing)
              + ". If it is a rename, keep the code with @ErrorCode."
              + hintFor(replacing),
          operation);
    }
    gone.stream()
        .filter(code -> !rename || !isOfAnError(code))
        .forEach(code -> add(Verdict.COMPATIBLE, "Gone: " + code + ".", operation));
    added.stream()
        .filter(code -> !rename || !isOfAnError(code))
        .forEach(
            code ->
                add(
                    Verdict.BREAKS_WITHOUT_FALLBACK,
                    "New: " + code + "." + hintFor(List.of(code)),
                    operation));
    before.forEach(
        (code, shape) -> {
          Shape now = after.get(code);
          if (now != null) {
            compare(operation, code, shape, now);
          }
        });
  }

  private void compare(Operation operation, Code code, Shape before, Shape after) {
    if (!before.statuses().equals(after.statuses())) {
      add(
          Verdict.BREAKS,
          "The status of "
              + code
              + " was "
              + either(before.statuses())
              + " and is "
              + either(after.statuses())
              + ".",
          operation);
    }
    before
        .members()
        .forEach(
            (path, types) -> {
              Set<String> now = typesAt(path, after);
              if (now.isEmpty()) {
                add(Verdict.BREAKS, "The member " + path + " of " + code + " is gone.", operation);
              } else if (!now.equals(types)) {
                add(
                    Verdict.BREAKS,
                    "The member "
                        + path
                        + " of "
                        + code
                        + " was "
                        + either(types)
                        + " and is "
                        + either(now)
                        + ".",
                    operation);
              }
            });
    after.members().keySet().stream()
        .filter(path -> !before.members().containsKey(path))
        .forEach(
            path ->
                add(
                    Verdict.COMPATIBLE,
                    "The member " + path + " of " + code + " is new.",
                    operation));
  }

  /** An object or an array is listed only through its members, once it has any. */
  private static Set<String> typesAt(String path, Shape shape) {
    Set<String> types = shape.members().get(path);
    return types != null
        ? types
        : shape.members().keySet().stream()
            .filter(other -> JsonMembers.isInside(other, path))
            .map(other -> other.charAt(path.length()) == '.' ? "object" : "array")
            .collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean isOfAnError(Code code) {
    return !ErrorCodes.VALIDATION_FAILED.equals(code.value())
        && !ErrorCodes.UNREADABLE_BODY.equals(code.value());
  }

  private static String hintFor(List<Code> added) {
    return added.stream().anyMatch(code -> ErrorCodes.INTERNAL.equals(code.value()))
        ? " A case without a status is sent as internal_error; the start-up warning names it."
        : "";
  }

  private static String namesOf(List<Code> codes) {
    return codes.stream().map(Code::toString).collect(joining(", "));
  }

  private static String either(Set<String> choices) {
    return String.join(" or ", choices);
  }

  private void add(Verdict verdict, String difference, Operation operation) {
    found
        .computeIfAbsent(verdict, first -> new TreeMap<>())
        .computeIfAbsent(difference, first -> new ArrayList<>())
        .add(operation.text());
  }

  private String describe() {
    StringBuilder text = new StringBuilder();
    found.forEach(
        (verdict, differences) -> {
          text.append('\n').append(verdict.heading).append(":\n");
          differences.forEach(
              (difference, operations) ->
                  text.append("- ")
                      .append(difference)
                      .append("\n  ")
                      .append(String.join(", ", operations))
                      .append('\n'));
        });
    return text.toString();
  }
}
