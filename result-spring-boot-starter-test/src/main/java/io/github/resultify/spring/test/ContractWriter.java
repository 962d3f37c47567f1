package io.github.resultify.spring.test;

import static java.util.stream.Collectors.joining;

import io.github.resultify.spring.test.Contract.Code;
import io.github.resultify.spring.test.Contract.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a contract as Markdown, in a fixed order. */
final class ContractWriter {

  static final List<String> COLUMNS = List.of("Code", "Status", "Members", "Operations");
  static final String OPEN = "any code (open)";
  static final String IN_LIST = "(in a list)";
  static final String NO_MEMBERS = "none";

  private static final String INTRODUCTION =
      """
      # Errors

      Each error is an RFC 9457 problem with a `code`. An error in a list is an entry of the `errors` of a
      problem whose code is `multiple_errors`. A test compares this file with the application, and writes it anew
      when it runs with `-Dresult.contract.update=true`.

      """;

  private ContractWriter() {}

  static String textOf(Contract contract) {
    // Operations share a row if a code has the same status and members in them.
    Map<Code, Map<String, List<String>>> rows = new TreeMap<>();
    contract
        .operations()
        .forEach(
            (operation, errors) ->
                errors.forEach(
                    (code, shape) ->
                        rows.computeIfAbsent(code, first -> new TreeMap<>())
                            .computeIfAbsent(cellsOf(shape), first -> new ArrayList<>())
                            .add(Markdown.code(operation.text()))));
    StringBuilder text =
        new StringBuilder(INTRODUCTION).append(row(COLUMNS)).append("|---|---|---|---|\n");
    rows.forEach(
        (code, shapes) ->
            shapes.forEach(
                (cells, operations) ->
                    text.append(
                        row(List.of(cellOf(code), cells, String.join("<br>", operations))))));
    return text.toString();
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String cellOf(Code code) {
    return (code.value() != null ? Markdown.code(code.value()) : OPEN)
        + (code.inList() ? " " + IN_LIST : "");
  }

  private static String cellsOf(Shape shape) {
    String members =
        shape.members().entrySet().stream()
            .map(
                member ->
                    Markdown.code(member.getKey()) + ": " + String.join(" or ", member.getValue()))
            .collect(joining("<br>"));
    return String.join(", ", shape.statuses()) + " | " + (members.isEmpty() ? NO_MEMBERS : members);
  }
}
