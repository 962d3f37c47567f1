package io.github.resultify.spring.security;

import io.github.resultify.Result;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.security.authorization.method.AuthorizationAdvisorProxyFactory.TargetVisitor;

/**
 * Lets {@code @AuthorizeReturnObject} protect the value of an Ok. Switched by {@code
 * result.security.enabled}.
 */
@AutoConfiguration
@ConditionalOnClass(TargetVisitor.class)
@ConditionalOnProperty(
    name = "result.security.enabled",
    havingValue = "true",
    matchIfMissing = true)
public final class ResultSecurityAutoConfiguration {

  ResultSecurityAutoConfiguration() {}

  /** An Err stays as it is: a proxy would have another class, and so another code and status. */
  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static TargetVisitor resultTargetVisitor() {
    return (proxies, target) ->
        target instanceof Result<?, ?> result
            ? result.<@Nullable Object>map(value -> proxies.proxy(value))
            : null;
  }
}
