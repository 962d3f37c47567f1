package io.github.resultify.spring.internal.web;

import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Matches if the starter's auto-configuration for either web stack has been applied. */
public final class OnWebFeatureCondition implements ConfigurationCondition {

  public static final String WEB_MVC =
      "io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration";
  public static final String WEB_FLUX =
      "io.github.resultify.spring.webflux.ResultWebFluxAutoConfiguration";

  @Override
  public ConfigurationPhase getConfigurationPhase() {
    return ConfigurationPhase.REGISTER_BEAN;
  }

  @Override
  public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
    return context.getRegistry().containsBeanDefinition(WEB_MVC)
        || context.getRegistry().containsBeanDefinition(WEB_FLUX);
  }
}
