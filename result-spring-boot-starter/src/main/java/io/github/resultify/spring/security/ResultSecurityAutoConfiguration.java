package io.github.resultify.spring.security;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.EarlyConfiguration;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.shape.ResultTypes;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.security.authorization.method.AuthorizationAdvisorProxyFactory.TargetVisitor;

/**
 * Lets {@code @AuthorizeReturnObject} protect the value of an Ok.
 *
 * <p>To switch this off, set {@code result.security.enabled} to {@code false}, or exclude the
 * class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultSecurityAutoConfiguration.class)
 * class Application {}
 * }</pre>
 *
 * @since 0.2.0
 */
@AutoConfiguration
@ConditionalOnClass(TargetVisitor.class)
@ConditionalOnProperty(
    name = "result.security.enabled",
    havingValue = "true",
    matchIfMissing = true)
public final class ResultSecurityAutoConfiguration {

  ResultSecurityAutoConfiguration() {}

  @Configuration(proxyBeanMethods = false)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultAuthorizationConfiguration extends EarlyConfiguration {
    /**
     * An Err stays as it is: a proxy would have another class, and so another code and status. The
     * starter cannot rebuild a type from {@code result.types}, so it leaves such a success to
     * Spring Security, and start-up warns.
     */
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    TargetVisitor resultifyTargetVisitor() {
      ResultTypes types = ResultInventory.of(beans()).types();
      return (proxies, target) -> {
        if (target instanceof Result<?, ?> result) {
          return result.<@Nullable Object>map(value -> proxies.proxy(value));
        }
        return types.isResult(target) && types.errIn(target) != null ? target : null;
      };
    }
  }
}
