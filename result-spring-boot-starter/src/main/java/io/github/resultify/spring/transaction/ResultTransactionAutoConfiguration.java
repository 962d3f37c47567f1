package io.github.resultify.spring.transaction;

import io.github.resultify.spring.internal.EarlyConfiguration;
import io.github.resultify.spring.internal.advice.ExceptionCapture;
import io.github.resultify.spring.internal.advice.InterceptorGuard;
import io.github.resultify.spring.internal.advice.ResultAdviceConfiguration;
import io.github.resultify.spring.internal.contract.PlaceSupport;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import java.util.function.UnaryOperator;
import org.aopalliance.aop.Advice;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/**
 * Makes an Err roll back.
 *
 * <p>To switch this off, set {@code result.transaction.enabled} to {@code false}, or exclude the
 * class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultTransactionAutoConfiguration.class)
 * class Application {}
 * }</pre>
 */
@AutoConfiguration
@ConditionalOnClass(TransactionInterceptor.class)
@ConditionalOnProperty(
    name = "result.transaction.enabled",
    havingValue = "true",
    matchIfMissing = true)
@Import(ResultAdviceConfiguration.class)
public final class ResultTransactionAutoConfiguration {

  ResultTransactionAutoConfiguration() {}

  @Bean
  PlaceSupport resultifyReactiveTransactions(ListableBeanFactory beans) {
    return new PlaceSupport(Place.TRANSACTIONAL, new ReactiveTransactionalMethods(beans));
  }

  @Configuration(proxyBeanMethods = false)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultTransactionGuardConfiguration extends EarlyConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    InterceptorGuard resultifyTransactionGuard() {
      return new InterceptorGuard(
          BeanFactoryTransactionAttributeSourceAdvisor.class,
          guard(beans()),
          ResultInventory.of(beans()),
          Hook.TRANSACTION_GUARD);
    }

    private static UnaryOperator<Advice> guard(BeanFactory beans) {
      return advice ->
          advice instanceof TransactionInterceptor spring
              ? new TransactionGuard(
                  spring,
                  ResultInventory.of(beans).types(),
                  beans.getBeanProvider(ExceptionCapture.class))
              : advice;
    }
  }
}
