package io.github.resultify.spring.client;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;
import org.springframework.web.service.invoker.ReactorHttpExchangeAdapter;
import org.springframework.web.service.registry.HttpServiceGroupConfigurer;

/** Adapts the groups over WebClient that have a Result method. */
record ResultWebClientGroupConfigurer(ResultInventory inventory)
    implements WebClientHttpServiceGroupConfigurer {

  @Override
  public void configureGroups(HttpServiceGroupConfigurer.Groups<WebClient.Builder> groups) {
    groups
        .filter(group -> ResultGroupConfigurer.hasResultMethod(group, inventory))
        .forEachProxyFactory(
            (group, factory) ->
                factory.exchangeAdapterDecorator(
                    adapter -> new ReactiveResultAdapter((ReactorHttpExchangeAdapter) adapter)));
  }

  /** Adds the filters of those groups, once the application has added its own. */
  record Filters(ResultInventory inventory) implements WebClientHttpServiceGroupConfigurer {

    @Override
    public void configureGroups(HttpServiceGroupConfigurer.Groups<WebClient.Builder> groups) {
      groups
          .filter(group -> ResultGroupConfigurer.hasResultMethod(group, inventory))
          .forEachClient((group, client) -> ResultWebClientAdapter.withErrorBody(client));
    }

    @Override
    public int getOrder() {
      return LOWEST_PRECEDENCE;
    }
  }
}
