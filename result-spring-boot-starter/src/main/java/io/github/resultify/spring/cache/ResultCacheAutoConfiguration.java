package io.github.resultify.spring.cache;

import io.github.resultify.spring.internal.EarlyConfiguration;
import io.github.resultify.spring.internal.advice.InterceptorGuard;
import io.github.resultify.spring.internal.advice.ResultAdviceConfiguration;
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
@Import(ResultAdviceConfiguration.class)
public final class ResultCacheAutoConfiguration {

  ResultCacheAutoConfiguration() {}

  /** Post-processors need this before a properties bean could be bound. */
  private static CacheStore storeIn(Environment environment) {
    return Binder.get(environment)
        .bind("result.cache.store", CacheStore.class)
        .orElseGet(() -> CacheStore.RESULT);
  }

  @Configuration(proxyBeanMethods = false)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultSpringCacheConfiguration extends EarlyConfiguration {
    private static final String GUARDS = "resultifyCacheGuards";

    @Bean(GUARDS)
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    CacheGuards resultifyCacheGuards() {
      return new CacheGuards(beans(), storeIn(context().getEnvironment()));
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    InterceptorGuard resultifyCacheGuard() {
      return new InterceptorGuard(
          BeanFactoryCacheOperationSourceAdvisor.class,
          beans().getBean(GUARDS, CacheGuards.class)::guard,
          ResultInventory.of(beans()),
          Hook.CACHE_GUARD);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({JCacheInterceptor.class, CacheResult.class})
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultJCacheConfiguration extends EarlyConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    InterceptorGuard resultifyJCacheGuard() {
      return new InterceptorGuard(
          BeanFactoryJCacheOperationSourceAdvisor.class,
          guardsOf(beans(), context().getEnvironment()),
          ResultInventory.of(beans()),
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
