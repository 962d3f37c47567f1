package com.example.javadoc;

import io.github.resultify.spring.actuator.ResultActuatorAutoConfiguration;
import io.github.resultify.spring.aop.ResultifyAutoConfiguration;
import io.github.resultify.spring.cache.ResultCacheAutoConfiguration;
import io.github.resultify.spring.client.ResultClientAutoConfiguration;
import io.github.resultify.spring.event.ResultEventAutoConfiguration;
import io.github.resultify.spring.graphql.ResultGraphQlAutoConfiguration;
import io.github.resultify.spring.jackson.ResultJacksonAutoConfiguration;
import io.github.resultify.spring.jackson2.ResultJackson2AutoConfiguration;
import io.github.resultify.spring.messaging.ResultMessagingAutoConfiguration;
import io.github.resultify.spring.observation.ResultObservationAutoConfiguration;
import io.github.resultify.spring.openapi.ResultOpenApiAutoConfiguration;
import io.github.resultify.spring.retry.ResultRetryAutoConfiguration;
import io.github.resultify.spring.scheduling.ResultSchedulingAutoConfiguration;
import io.github.resultify.spring.security.ResultSecurityAutoConfiguration;
import io.github.resultify.spring.transaction.ResultTransactionAutoConfiguration;
import io.github.resultify.spring.webflux.ResultWebFluxAutoConfiguration;
import io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The examples that the auto-configurations quote. Component scanning skips local classes. */
class AutoConfigurationJavadocExamples {

  void withoutActuator() {
    @SpringBootApplication(exclude = ResultActuatorAutoConfiguration.class)
    class Application {}
  }

  void withoutResultify() {
    @SpringBootApplication(exclude = ResultifyAutoConfiguration.class)
    class Application {}
  }

  void withoutCache() {
    @SpringBootApplication(exclude = ResultCacheAutoConfiguration.class)
    class Application {}
  }

  void withoutClient() {
    @SpringBootApplication(exclude = ResultClientAutoConfiguration.class)
    class Application {}
  }

  void withoutEvent() {
    @SpringBootApplication(exclude = ResultEventAutoConfiguration.class)
    class Application {}
  }

  void withoutGraphQl() {
    @SpringBootApplication(exclude = ResultGraphQlAutoConfiguration.class)
    class Application {}
  }

  void withoutJackson() {
    @SpringBootApplication(exclude = ResultJacksonAutoConfiguration.class)
    class Application {}
  }

  void withoutJackson2() {
    @SpringBootApplication(exclude = ResultJackson2AutoConfiguration.class)
    class Application {}
  }

  void withoutMessaging() {
    @SpringBootApplication(exclude = ResultMessagingAutoConfiguration.class)
    class Application {}
  }

  void withoutObservation() {
    @SpringBootApplication(exclude = ResultObservationAutoConfiguration.class)
    class Application {}
  }

  void withoutOpenApi() {
    @SpringBootApplication(exclude = ResultOpenApiAutoConfiguration.class)
    class Application {}
  }

  void withoutRetry() {
    @SpringBootApplication(exclude = ResultRetryAutoConfiguration.class)
    class Application {}
  }

  void withoutScheduling() {
    @SpringBootApplication(exclude = ResultSchedulingAutoConfiguration.class)
    class Application {}
  }

  void withoutSecurity() {
    @SpringBootApplication(exclude = ResultSecurityAutoConfiguration.class)
    class Application {}
  }

  void withoutTransaction() {
    @SpringBootApplication(exclude = ResultTransactionAutoConfiguration.class)
    class Application {}
  }

  void withoutWebFlux() {
    @SpringBootApplication(exclude = ResultWebFluxAutoConfiguration.class)
    class Application {}
  }

  void withoutWebMvc() {
    @SpringBootApplication(exclude = ResultWebMvcAutoConfiguration.class)
    class Application {}
  }
}
