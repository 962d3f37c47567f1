package io.github.resultify.spring.client;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.service.registry.HttpServiceGroup;

/** Adapts the groups that have a Result method, and leaves the others as they are. */
record ResultGroupConfigurer(ResultInventory inventory)
    implements RestClientHttpServiceGroupConfigurer {

  @Override
  public void configureGroups(Groups<RestClient.Builder> groups) {
    groups
        .filter(group -> hasResultMethod(group, inventory))
        .forEachGroup(
            (group, client, factory) -> {
              client.requestInterceptors(ErrorBodyLimit::addTo);
              // The decorator runs after all configurers, so it sees the final converters.
              factory.exchangeAdapterDecorator(
                  adapter -> new ResultExchangeAdapter(adapter, ClientJson.of(client.clone())));
            });
  }

  static boolean hasResultMethod(HttpServiceGroup group, ResultInventory inventory) {
    return group.httpServiceTypes().stream()
        .flatMap(service -> inventory.declaredBy(service).stream())
        .anyMatch(method -> !method.declaresNamedType());
  }
}
