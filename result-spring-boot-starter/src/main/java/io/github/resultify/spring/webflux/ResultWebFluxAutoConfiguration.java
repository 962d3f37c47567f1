package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.contract.ContractCheck;
import io.github.resultify.spring.internal.contract.HandlerCheck;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import io.github.resultify.spring.internal.web.ProblemConfiguration;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.annotation.Order;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityExceptionHandler;

/** Lets WebFlux handlers return a Result. Switched by {@code result.web.enabled}. */
@AutoConfiguration(
    beforeName = {
      "org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration",
      "org.springframework.boot.autoconfigure.web.reactive.WebFluxAutoConfiguration"
    })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnClass(DispatcherHandler.class)
@ConditionalOnProperty(name = "result.web.enabled", havingValue = "true", matchIfMissing = true)
@Import(ProblemConfiguration.class)
@ImportRuntimeHints(CatchAllBypass.Hints.class)
public final class ResultWebFluxAutoConfiguration {

  ResultWebFluxAutoConfiguration() {}

  @Bean
  CatchAllBypass resultExceptionHandlerHook(ApplicationContext context) {
    return new CatchAllBypass(context);
  }

  @Bean
  ErrResponder resultErrResponder(
      ErrOutcomes outcomes, CatchAllBypass hook, ApplicationContext context) {
    return new ErrResponder(outcomes, hook, context);
  }

  @Bean
  ResultValueHandler resultValueHandler(ErrResponder responder, BeanFactory beans) {
    return new ResultValueHandler(responder, ResultInventory.of(beans));
  }

  @Bean
  RequestFailureFilter resultRequestFailureFilter(ErrResponder responder, BeanFactory beans) {
    return new RequestFailureFilter(responder, ResultInventory.of(beans));
  }

  @Bean
  MappedHandlers resultMappedHandlers(ApplicationContext context, ContractCheck contract) {
    return new MappedHandlers(context, new HandlerCheck(contract, ResultInventory.of(context)));
  }

  @Bean
  @Order(0)
  @ConditionalOnProperty(name = "spring.webflux.problemdetails.enabled", havingValue = "true")
  @ConditionalOnMissingBean(ResponseEntityExceptionHandler.class)
  ProblemDetailsAdvice problemDetailsExceptionHandler(
      RequestFailureFilter filter, ResultWebProperties properties) {
    return new ProblemDetailsAdvice(
        (failure, web) -> properties.coversAll() || filter.isInvalidRequest(failure, web));
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnProperty(name = "result.web.scope", havingValue = "all")
  static class ForAllFailures {
    @Bean
    AllFailuresHandler resultOtherFailures(ErrResponder responder) {
      return new AllFailuresHandler(responder);
    }

    @Bean
    SecurityRefusals resultSecurityAnswers(ErrResponder responder) {
      return new SecurityRefusals(responder);
    }

    @Bean
    SecurityRefusals.Inner resultDispatchMark() {
      return new SecurityRefusals.Inner();
    }
  }
}
