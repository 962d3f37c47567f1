package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.contract.ContractCheck;
import io.github.resultify.spring.internal.contract.HandlerCheck;
import io.github.resultify.spring.internal.contract.MappedOperations;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import io.github.resultify.spring.internal.web.ResultProblemConfiguration;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.annotation.Order;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.reactive.config.WebFluxConfigurationSupport;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityExceptionHandler;
import org.springframework.web.reactive.result.view.ViewResolver;

/**
 * Lets WebFlux handlers return a Result.
 *
 * <p>To switch this off, set {@code result.web.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultWebFluxAutoConfiguration.class)
 * class Application {}
 * }</pre>
 *
 * @since 0.2.0
 */
@AutoConfiguration(
    beforeName = {
      "org.springframework.boot.webflux.autoconfigure.error.ErrorWebFluxAutoConfiguration",
      "org.springframework.boot.autoconfigure.web.reactive.error.ErrorWebFluxAutoConfiguration",
      "org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration",
      "org.springframework.boot.autoconfigure.web.reactive.WebFluxAutoConfiguration"
    })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnClass(DispatcherHandler.class)
@ConditionalOnProperty(name = "result.web.enabled", havingValue = "true", matchIfMissing = true)
@Import(ResultProblemConfiguration.class)
@ImportRuntimeHints(EarlyExceptionHandlers.Hints.class)
public final class ResultWebFluxAutoConfiguration {

  ResultWebFluxAutoConfiguration() {}

  @Bean
  ErrResponder resultifyErrResponder(ErrOutcomes outcomes, ApplicationContext context) {
    return new ErrResponder(outcomes, context);
  }

  @Bean
  ThrownErrAdvice resultifyThrownErrAdvice() {
    return new ThrownErrAdvice();
  }

  @Bean
  EarlyExceptionHandlers resultifyEarlyExceptionHandlers(ApplicationContext context) {
    return new EarlyExceptionHandlers(context);
  }

  @Bean
  MissingResultAdapter resultifyMissingResultAdapter(ErrResponder responder, BeanFactory beans) {
    return new MissingResultAdapter(responder, ResultInventory.of(beans));
  }

  /** As a fallback, it is never injected in place of the application's one resolver. */
  @Bean
  @Fallback
  @ConditionalOnProperty(
      name = "result.web.error-pages",
      havingValue = "true",
      matchIfMissing = true)
  ErrorPageViewResolver resultifyErrorPageViewResolver(ObjectProvider<ViewResolver> resolvers) {
    return new ErrorPageViewResolver(
        SingletonSupplier.of(() -> resolvers.orderedStream().toList()));
  }

  @Bean
  ResultValueHandler resultifyValueHandler(ErrResponder responder, BeanFactory beans) {
    return new ResultValueHandler(responder, ResultInventory.of(beans));
  }

  @Bean
  RequestFailureFilter resultifyRequestFailureFilter(ErrResponder responder, BeanFactory beans) {
    return new RequestFailureFilter(responder, ResultInventory.of(beans));
  }

  @Bean(MappedOperations.BEAN_NAME)
  MappedHandlers resultifyMappedHandlers(ApplicationContext context, ContractCheck contract) {
    return new MappedHandlers(context, new HandlerCheck(contract, ResultInventory.of(context)));
  }

  /** It has the order and the conditions of Boot's advice. */
  @Bean
  @Order(0)
  @ConditionalOnProperty(name = "spring.webflux.problemdetails.enabled", havingValue = "true")
  @ConditionalOnMissingBean({
    ResponseEntityExceptionHandler.class,
    WebFluxConfigurationSupport.class
  })
  ProblemDetailsAdvice resultifyProblemDetailsAdvice(
      RequestFailureFilter filter,
      ObjectProvider<AllFailuresHandler> scope,
      ObjectProvider<ResponseEntityExceptionHandler> bootHandler) {
    AllFailuresHandler all = scope.getIfAvailable();
    return new ProblemDetailsAdvice(
        (failure, web) ->
            (all != null && all.answers(failure, web)) || filter.isInvalidRequest(failure, web),
        bootHandler);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnProperty(name = "result.web.scope", havingValue = "all")
  static class ResultWebFluxAllFailuresConfiguration {
    @Bean
    AllFailuresHandler resultifyAllFailuresHandler(
        ErrResponder responder, ApplicationContext context) {
      return new AllFailuresHandler(responder, context);
    }

    @Bean
    SecurityRefusals resultifySecurityRefusals(ErrResponder responder) {
      return new SecurityRefusals(responder);
    }

    @Bean
    SecurityRefusals.PassMarker resultifyDispatchMark() {
      return new SecurityRefusals.PassMarker();
    }
  }
}
