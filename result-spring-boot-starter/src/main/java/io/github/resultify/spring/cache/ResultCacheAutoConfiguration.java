package io.github.resultify.spring.cache;

import io.github.resultify.spring.internal.EarlyContext;
import io.github.resultify.spring.internal.advice.AdviceConfiguration;
import io.github.resultify.spring.internal.advice.InterceptorGuard;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import java.util.function.UnaryOperator;
import javax.cache.annotation.CacheResult;
import org.aopalliance.aop.Advice;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.cache.interceptor.BeanFactoryCacheOperationSourceAdvisor;
import org.springframework.cache.jcache.interceptor.BeanFactoryJCacheOperationSourceAdvisor;
import org.springframework.cache.jcache.interceptor.JCacheInterceptor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;

/**
 * Keeps an Err out of caches.
 *
 * <p>To switch this off, set {@code result.cache.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultCacheAutoConfiguration.class)
 * class Application {}
 * }</pre>
 */
@AutoConfiguration
@ConditionalOnProperty(name = "result.cache.enabled", havingValue = "true", matchIfMissing = true)
@Import(AdviceConfiguration.class)
public final class ResultCacheAutoConfiguration {

  ResultCacheAutoConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static CacheGuards resultifyCacheGuards(EarlyContext resultifyEarlyContext) {
    return new CacheGuards(
        resultifyEarlyContext.beans(), storeIn(resultifyEarlyContext.environment()));
  }

  /** Post-processors need this before a properties bean could be bound. */
  private static CacheStore storeIn(Environment environment) {
    return Binder.get(environment)
        .bind("result.cache.store", CacheStore.class)
        .orElseGet(() -> CacheStore.RESULT);
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static InterceptorGuard resultifyCacheGuard(
      CacheGuards resultifyCacheGuards, EarlyContext resultifyEarlyContext) {
    return new InterceptorGuard(
        BeanFactoryCacheOperationSourceAdvisor.class,
        resultifyCacheGuards,
        ResultInventory.of(resultifyEarlyContext.beans()),
        Hook.CACHE_GUARD);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({JCacheInterceptor.class, CacheResult.class})
  static class ForJCache {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static InterceptorGuard resultifyJCacheGuard(EarlyContext resultifyEarlyContext) {
      return new InterceptorGuard(
          BeanFactoryJCacheOperationSourceAdvisor.class,
          guardsOf(resultifyEarlyContext.beans(), resultifyEarlyContext.environment()),
          ResultInventory.of(resultifyEarlyContext.beans()),
          Hook.CACHE_GUARD);
    }

    private static UnaryOperator<Advice> guardsOf(BeanFactory beans, Environment environment) {
      CacheStore store = storeIn(environment);
      return advice ->
          advice instanceof JCacheInterceptor spring
              ? new JCacheGuard(spring, ResultInventory.of(beans), store)
              : advice;
    }
  }
}
