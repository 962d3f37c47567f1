package io.github.resultify.spring.actuator;

import io.github.resultify.spring.internal.contract.ErrorCatalog;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.status.StatusForecast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/**
 * Shows the application's error codes, the installed hooks and the start-up warnings. A lazy bean's
 * hooks appear once it exists.
 */
@Endpoint(id = "results")
class ResultsEndpoint {

  record ResultsDescriptor(
      List<CodeDescriptor> codes, List<HookDescriptor> hooks, List<StartUpReport.Warning> warnings)
      implements OperationResponseBody {}

  /**
   * One error.
   *
   * @param statuses several if a mapper chooses by the error's value, and none if it does not
   *     declare them
   * @param mapped false if the error has only the default status
   */
  record CodeDescriptor(
      String code, List<Integer> statuses, boolean mapped, String type, List<String> handlers) {}

  record HookDescriptor(String name, boolean privateApi, List<String> targets) {}

  private final StartUpReport report;
  private final ObjectProvider<ErrorCatalog> catalog;

  ResultsEndpoint(StartUpReport report, ObjectProvider<ErrorCatalog> catalog) {
    this.report = report;
    this.catalog = catalog;
  }

  @ReadOperation
  public ResultsDescriptor results() {
    List<HookDescriptor> hooks = new ArrayList<>();
    report
        .hooks()
        .forEach(
            (hook, targets) ->
                hooks.add(new HookDescriptor(hook.id(), hook.usesPrivateApi(), targets)));
    // Without the web feature or GraphQL, no error has a status.
    ErrorCatalog errors = catalog.getIfAvailable();
    return new ResultsDescriptor(
        errors != null ? codesIn(errors) : List.of(), hooks, report.warnings());
  }

  private static List<CodeDescriptor> codesIn(ErrorCatalog errors) {
    return errors.entries().stream()
        .filter(entry -> entry.error().hasOwnCode() && errors.isSent(entry))
        .map(entry -> describe(entry, errors.statusOf(entry)))
        .sorted(Comparator.comparing(CodeDescriptor::code))
        .toList();
  }

  private static CodeDescriptor describe(
      ErrorCatalog.Entry entry, StatusForecast.PossibleStatuses possible) {
    return new CodeDescriptor(
        entry.error().code(),
        List.copyOf(possible.statuses()),
        possible.mapped(),
        entry.error().errorClass().getName(),
        entry.handlers().stream().sorted().toList());
  }
}
