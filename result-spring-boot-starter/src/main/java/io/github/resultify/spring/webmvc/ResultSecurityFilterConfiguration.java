package io.github.resultify.spring.webmvc;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** The two filters around Spring Security's, under {@code result.web.scope=all}. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = "result.web.scope", havingValue = "all")
@ConditionalOnClass(name = "org.springframework.security.web.FilterChainProxy")
final class ResultSecurityFilterConfiguration {

  @Bean
  SecurityRefusals resultifySecurityRefusals(
      HandlerInstaller resultifyHandlerInstaller, BeanFactory beans, Environment environment) {
    return new SecurityRefusals(
        resultifyHandlerInstaller::responder, new RequestContextBinder(beans), environment);
  }

  @Bean
  SecurityRefusals.PassMarker resultifySecurityPassage(Environment environment) {
    return new SecurityRefusals.PassMarker(environment);
  }
}
