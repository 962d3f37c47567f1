package io.github.resultify.spring.actuator;

import static io.github.resultify.spring.TestApp.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import io.github.resultify.Result;
import io.github.resultify.spring.Actuators;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import jakarta.annotation.PostConstruct;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

class ResultsEndpointTest {

  private static final String EXPOSED = "management.endpoints.web.exposure.include=results";

  sealed interface OrderError {}

  record OutOfStock(int left) implements OrderError {}

  record Declined() implements OrderError {}

  @RestController
  static class Orders {
    @GetMapping("/order")
    Result<String, OrderError> place() {
      return Result.ok("");
    }

    @GetMapping("/stock")
    Result<String, OutOfStock> reserve() {
      return Result.ok("");
    }

    @ExceptionHandler
    String handle(Exception failure) {
      return "failed";
    }

    @PostConstruct
    Result<Void, Declined> prepare() {
      return Result.ok(null);
    }
  }

  @EnableScheduling
  @EnableJms
  static class Infrastructure {
    @Bean
    DefaultJmsListenerContainerFactory jmsListenerContainerFactory() {
      var factory = new DefaultJmsListenerContainerFactory();
      factory.setConnectionFactory(mock(jakarta.jms.ConnectionFactory.class));
      factory.setAutoStartup(false);
      return factory;
    }
  }

  static class ResultWork {
    @Scheduled(cron = "0 0 0 1 1 *")
    @EventListener(UUID.class)
    @JmsListener(destination = "orders")
    public Result<Void, Declined> run() {
      return Result.ok(null);
    }
  }

  static class PlainWork {
    @Scheduled(cron = "0 0 0 1 1 *")
    @EventListener(UUID.class)
    @JmsListener(destination = "orders")
    public void run() {}
  }

  private static JsonNode results(TestApp app) {
    return app.get("/actuator/results").json();
  }

  @Test
  void showsCodesWarningsAndTheHooksOfEachStack() {
    try (Stacks stacks =
        Stacks.start(
            Actuators.class, Orders.class, EXPOSED, "result.web.statuses.out_of_stock=409")) {
      for (TestApp app : stacks.both()) {
        assertThat(results(app).get("codes"))
            .isEqualTo(
                json(
                    """
                    [{'code':'declined','statuses':[500],'mapped':false,'type':'%s',
                      'handlers':['ResultsEndpointTest.Orders.place()']},
                     {'code':'out_of_stock','statuses':[409],'mapped':true,'type':'%s',
                      'handlers':['ResultsEndpointTest.Orders.place()','ResultsEndpointTest.Orders.reserve()']}]
                    """
                        .formatted(Declined.class.getName(), OutOfStock.class.getName())));
        assertThat(results(app).findValuesAsString("message"))
            .satisfiesExactlyInAnyOrder(
                status -> assertThat(status).startsWith("These errors have no status"),
                place -> assertThat(place).contains("Orders.prepare() returns a Result where"));
      }
      assertThat(results(stacks.tomcat()).get("hooks"))
          .isEqualTo(
              json(
                  "[{'name':'return-value-handler','privateApi':false,'targets':['requestMappingHandlerAdapter']}]"));
      assertThat(results(stacks.netty()).get("hooks"))
          .isEqualTo(
              json(
                  "[{'name':'webflux-exception-caches','privateApi':true,'targets':['ResultsEndpointTest.Orders']}]"));
    }
  }

  @Test
  void listsOnlyTheHooksThatThisApplicationHas() {
    try (TestApp with =
            TestApp.start(Actuators.class, EXPOSED, Infrastructure.class, ResultWork.class);
        TestApp plain =
            TestApp.start(Actuators.class, EXPOSED, Infrastructure.class, PlainWork.class)) {
      assertThat(results(with).findValuesAsString("name"))
          .containsExactly(
              "return-value-handler",
              "event-listener",
              "listener-registry-proxy",
              "message-listener",
              "scheduling-processor");
      assertThat(results(with).get("hooks"))
          .filteredOn(hook -> hook.get("privateApi").asBoolean())
          .map(hook -> hook.get("name").asString())
          .containsExactly("listener-registry-proxy", "message-listener");
      assertThat(results(plain).findValuesAsString("name")).containsExactly("return-value-handler");
    }
  }

  @Test
  void isNotExposedUnlessTheApplicationExposesIt() {
    try (Stacks stacks = Stacks.start(Actuators.class)) {
      for (TestApp app : stacks.both()) {
        assertThat(app.get("/actuator").status()).isEqualTo(200);
        assertThat(app.get("/actuator/results").status()).isEqualTo(404);
      }
    }
  }

  private final ApplicationContextRunner runner =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(ResultActuatorAutoConfiguration.class))
          .withPropertyValues(EXPOSED);

  @Test
  void hasNoCodesWithoutTheWebFeature() {
    runner.run(
        context -> assertThat(context.getBean(ResultsEndpoint.class).results().codes()).isEmpty());
  }

  @Test
  void isAbsentWithoutActuatorOrAccess() {
    runner
        .withClassLoader(new FilteredClassLoader(Endpoint.class))
        .run(context -> assertThat(context).doesNotHaveBean(ResultsEndpoint.class));
    runner
        .withPropertyValues("management.endpoint.results.access=NONE")
        .run(context -> assertThat(context).doesNotHaveBean(ResultsEndpoint.class));
  }
}
