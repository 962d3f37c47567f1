package io.github.resultify.spring.graphql;

import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.WiringFactory;
import io.github.resultify.spring.internal.contract.PlaceSupport;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.ProblemFactory;
import io.github.resultify.spring.internal.web.ProblemConfiguration;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.http.ProblemDetail;
import org.springframework.util.function.SingletonSupplier;

/** Lets GraphQL controllers return a Result. Switched by {@code result.graphql.enabled}. */
// These two look for the beans that this imports, as a sign that the web feature is on.
@AutoConfiguration(
    afterName = {
      "io.github.resultify.spring.observation.ResultObservationAutoConfiguration",
      "io.github.resultify.spring.openapi.ResultOpenApiAutoConfiguration"
    })
@ConditionalOnClass({RuntimeWiringConfigurer.class, ProblemDetail.class})
@ConditionalOnProperty(name = "result.graphql.enabled", havingValue = "true", matchIfMissing = true)
@Import(ProblemConfiguration.class)
public final class ResultGraphQlAutoConfiguration {

  ResultGraphQlAutoConfiguration() {}

  @Bean
  FieldErrors resultFieldErrors(ProblemFactory problems, BeanFactory beans) {
    return new FieldErrors(problems, SingletonSupplier.of(() -> JsonCodec.ofMapperIn(beans)));
  }

  @Bean
  RuntimeWiringConfigurer resultWiringConfigurer(FieldErrors errors) {
    return new RuntimeWiringConfigurer() {
      @Override
      public void configure(RuntimeWiring.Builder wiring) {}

      /** This round comes after every configurer has registered its fetchers. */
      @Override
      @SuppressWarnings("rawtypes") // The wiring's maps have raw values.
      public void configure(RuntimeWiring.Builder wiring, List<WiringFactory> factories) {
        wiring
            .build()
            .getDataFetchers()
            .values()
            .forEach(
                fields ->
                    fields.replaceAll(
                        (name, fetcher) -> ResultDataFetcher.around(fetcher, errors)));
      }
    };
  }

  @Bean
  PlaceSupport resultGraphQlSupport() {
    return new PlaceSupport(Place.GRAPHQL, method -> method.shape().isReplaceable());
  }
}
