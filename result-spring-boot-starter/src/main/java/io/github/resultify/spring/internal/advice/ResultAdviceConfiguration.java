package io.github.resultify.spring.internal.advice;

import io.github.resultify.spring.internal.EarlyConfiguration;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

/**
 * Two post-processors apply the {@link ProxyChange}s of all features, because each further
 * post-processor slows the creation of every bean.
 */
@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
public final class ResultAdviceConfiguration extends EarlyConfiguration {

  private static final String INSTALLER = "resultifyGuardInstaller";

  ResultAdviceConfiguration() {}

  @Bean(INSTALLER)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static GuardInstaller resultifyGuardInstaller() {
    return new GuardInstaller();
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  ProxyPostProcessor resultifyProxyPostProcessor() {
    return new ProxyPostProcessor(beans().getBean(INSTALLER, GuardInstaller.class).changes());
  }
}
