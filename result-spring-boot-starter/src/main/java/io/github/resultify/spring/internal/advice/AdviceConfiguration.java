package io.github.resultify.spring.internal.advice;

import io.github.resultify.spring.internal.EarlyContext;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;

/**
 * Two post-processors apply the {@link ProxyChange}s of all features, because each further
 * post-processor slows the creation of every bean.
 */
@Configuration(proxyBeanMethods = false)
@Import(EarlyContext.Registrar.class)
public final class AdviceConfiguration {

  AdviceConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static GuardInstaller resultifyGuardInstaller() {
    return new GuardInstaller();
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static ProxyPostProcessor resultifyProxyPostProcessor(GuardInstaller resultifyGuardInstaller) {
    return new ProxyPostProcessor(resultifyGuardInstaller.changes());
  }
}
