package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.status.StatusForecast;
import io.github.resultify.spring.internal.status.StatusForecast.PossibleStatuses;
import io.github.resultify.spring.internal.status.StatusRules;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.springframework.core.ResolvableType;
import org.springframework.util.function.SingletonSupplier;

/** The errors that the application's beans declare, with the handlers that can send them. */
public final class ErrorCatalog {

  /**
   * One case of an error type.
   *
   * @param handlers the request handlers and GraphQL methods that declare it
   * @param wrappers the records around it in any declared type
   */
  public record Entry(ErrorCase error, Set<String> handlers, Set<Class<?>> wrappers) {}

  private final ResultInventory inventory;
  private final StatusForecast forecast;
  private final Supplier<List<Entry>> entries = SingletonSupplier.of(this::collect);

  private volatile Map<Type, Set<ContractCheck.Handler>> handlers = Map.of();

  public ErrorCatalog(ResultInventory inventory, StatusRules rules) {
    this.inventory = inventory;
    this.forecast = new StatusForecast(rules);
  }

  /** Takes the error types of the request handlers, before anybody asks for the entries. */
  void setHandlers(Map<Type, Set<ContractCheck.Handler>> handlers) {
    this.handlers = handlers;
  }

  public List<Entry> entries() {
    return entries.get();
  }

  public PossibleStatuses statusOf(Entry entry) {
    return forecast.of(entry.error());
  }

  /**
   * Returns whether an error is meant for clients. One that no handler declares counts if it has a
   * status, since {@code orThrow()} or a functional route can send it.
   */
  public boolean isSent(Entry entry) {
    return !entry.handlers().isEmpty() || statusOf(entry).mapped();
  }

  private List<Entry> collect() {
    // The inventory has one instance for each error type.
    IdentityHashMap<ErrorCases, Set<String>> byType = new IdentityHashMap<>();
    handlers.forEach(
        (type, declaring) -> {
          Set<String> names =
              byType.computeIfAbsent(
                  inventory.errorsOf(ResolvableType.forType(type)), first -> new HashSet<>());
          for (ContractCheck.Handler handler : declaring) {
            names.add(handler.toString());
          }
        });
    for (ResultMethod method : inventory.methodsOfBeans()) {
      for (ErrorCases cases : method.errors()) {
        Set<String> names = byType.computeIfAbsent(cases, first -> new HashSet<>());
        if (method.isAt(Place.GRAPHQL)) {
          names.add(method.toString());
        }
      }
    }
    Map<String, Entry> byName = new TreeMap<>();
    byType.forEach(
        (cases, names) -> {
          for (ErrorCase error : cases.all()) {
            String name =
                error.type() + (error.constant() != null ? "." + error.constant().name() : "");
            Entry entry =
                byName.computeIfAbsent(
                    name, first -> new Entry(error, new HashSet<>(), new HashSet<>()));
            entry.handlers().addAll(names);
            entry.wrappers().addAll(error.wrappers());
          }
        });
    return List.copyOf(byName.values());
  }
}
