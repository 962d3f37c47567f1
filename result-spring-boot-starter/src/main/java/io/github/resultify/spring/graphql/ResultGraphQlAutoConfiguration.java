package io.github.resultify.spring.graphql;

import io.github.resultify.spring.internal.contract.PlaceSupport;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.web.DetachedProblems;
import io.github.resultify.spring.internal.web.ResultProblemConfiguration;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import org.springframework.http.ProblemDetail;
import reactor.core.publisher.Mono;

/**
 * Lets GraphQL controllers return a Result.
 *
 * <p>To switch this off, set {@code result.graphql.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultGraphQlAutoConfiguration.class)
 * class Application {}
 * }</pre>
 *
 * @since 0.2.0
 */
@AutoConfiguration
@ConditionalOnClass({RuntimeWiringConfigurer.class, ProblemDetail.class})
@ConditionalOnProperty(name = "result.graphql.enabled", havingValue = "true", matchIfMissing = true)
@Import(ResultProblemConfiguration.class)
@ImportRuntimeHints(CatchAllBypass.Hints.class)
public final class ResultGraphQlAutoConfiguration {

  ResultGraphQlAutoConfiguration() {}

  @Bean
  FieldErrors resultifyFieldErrors(DetachedProblems problems, BeanFactory beans) {
    return new FieldErrors(problems, beans.getBeanProvider(DataFetcherExceptionResolver.class));
  }

  @Bean
  SubscriptionExceptionResolver resultifySubscriptionErrors(FieldErrors errors) {
    return thrown -> Mono.fromSupplier(() -> errors.endOfSubscription(thrown)).map(List::of);
  }

  @Bean
  CatchAllBypass resultifyCatchAllBypass(ApplicationContext context, FieldErrors errors) {
    return new CatchAllBypass(
        new AnnotatedControllers(context), errors, ResultInventory.of(context).report());
  }

  @Bean
  RuntimeWiringConfigurer resultifyWiringConfigurer(
      CatchAllBypass bypass, FieldErrors errors, BeanFactory beans) {
    return new ResultWiringConfigurer(bypass, errors, ResultInventory.of(beans));
  }

  @Bean
  PlaceSupport resultifyGraphQlSupport() {
    return new PlaceSupport(Place.GRAPHQL, method -> method.shape().isReplaceable());
  }
}
