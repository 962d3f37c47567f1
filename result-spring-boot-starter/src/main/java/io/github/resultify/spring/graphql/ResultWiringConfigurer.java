package io.github.resultify.spring.graphql;

import graphql.schema.DataFetcher;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.WiringFactory;
import io.github.resultify.spring.graphql.AnnotatedControllers.ControllerBean;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;

/** Prepares the controllers' fetchers for a Result that they return or throw. */
record ResultWiringConfigurer(CatchAllBypass bypass, FieldErrors errors, ResultInventory inventory)
    implements RuntimeWiringConfigurer {

  @Override
  public void configure(RuntimeWiring.Builder wiring) {}

  /** Spring calls this overload after every configurer has registered its fetchers. */
  @Override
  @SuppressWarnings("rawtypes") // The wiring's maps have raw values.
  public void configure(RuntimeWiring.Builder wiring, List<WiringFactory> factories) {
    boolean mayThrowErr = inventory.anyBeanDeclaresResult();
    wiring
        .build()
        .getDataFetchers()
        .values()
        .forEach(fields -> fields.replaceAll((name, fetcher) -> prepare(fetcher, mayThrowErr)));
  }

  private DataFetcher<?> prepare(DataFetcher<?> fetcher, boolean mayThrowErr) {
    if (!(fetcher instanceof SelfDescribingDataFetcher<?> spring)) {
      return fetcher;
    }
    ControllerBean controller = bypass.controllers().behind(spring);
    if (controller != null && mayThrowErr) {
      bypass.install(spring, controller);
    }
    ResolvableType type = FieldType.withoutResult(spring.getReturnType(), inventory.types());
    if (type == null) {
      return fetcher;
    }
    bypass.report().installed(Hook.GRAPHQL_DATA_FETCHER, spring.getDescription());
    return new ResultDataFetcher(spring, type, controller, bypass, errors, inventory.types());
  }
}
