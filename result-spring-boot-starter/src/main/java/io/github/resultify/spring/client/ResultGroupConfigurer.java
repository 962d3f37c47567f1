package io.github.resultify.spring.client;

import io.github.resultify.spring.internal.shape.ResultType;
import java.util.stream.Stream;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;

/** Adapts the groups that have a Result method, and leaves the others as they are. */
final class ResultGroupConfigurer implements RestClientHttpServiceGroupConfigurer {

  @Override
  public void configureGroups(Groups<RestClient.Builder> groups) {
    groups
        .filter(
            group ->
                group.httpServiceTypes().stream().anyMatch(ResultGroupConfigurer::hasResultMethod))
        .forEachGroup(
            (group, client, factory) -> {
              client.requestInterceptors(ErrorBodyLimit::addTo);
              // This runs once every configurer has had its say on the converters.
              factory.exchangeAdapterDecorator(
                  adapter -> new ResultExchangeAdapter(adapter, ClientJson.of(client.clone())));
            });
  }

  private static boolean hasResultMethod(Class<?> service) {
    return Stream.of(service.getMethods())
        .anyMatch(method -> ResultType.returnedBy(method, service) != null);
  }
}
