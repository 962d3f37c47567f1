package io.github.resultify.spring.cache;

import io.github.resultify.spring.internal.advice.GuardInstaller;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.cache.interceptor.BeanFactoryCacheOperationSourceAdvisor;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** Keeps an Err out of caches. Switched by {@code result.cache.enabled}. */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "result.cache.enabled", matchIfMissing = true)
public final class ResultCacheAutoConfiguration {

  ResultCacheAutoConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static GuardInstaller resultCacheGuardInstaller(BeanFactory beans) {
    return new GuardInstaller(
        BeanFactoryCacheOperationSourceAdvisor.class,
        advice ->
            advice instanceof CacheInterceptor spring ? new CacheGuard(spring, beans) : advice);
  }
}
