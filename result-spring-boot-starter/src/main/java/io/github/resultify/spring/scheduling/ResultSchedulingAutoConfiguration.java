package io.github.resultify.spring.scheduling;

import io.github.resultify.spring.internal.contract.PlaceSupport;
import io.github.resultify.spring.internal.inventory.Place;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.annotation.SchedulingConfiguration;

/** Makes a scheduled method's Err a failed run. Switched by {@code result.scheduling.enabled}. */
@AutoConfiguration
@ConditionalOnProperty(
    name = "result.scheduling.enabled",
    havingValue = "true",
    matchIfMissing = true)
public final class ResultSchedulingAutoConfiguration {

  ResultSchedulingAutoConfiguration() {}

  /**
   * Replaces the processor that {@code @EnableScheduling} defines, and leaves the application's
   * own.
   */
  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static BeanFactoryPostProcessor resultSchedulingInstaller() {
    return beans -> {
      // The constant for this name differs between Spring 6 and 7, and would be inlined.
      for (String name : beans.getBeanDefinitionNames()) {
        if (beans.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
            && definition.getFactoryMethodMetadata() != null
            && definition
                .getFactoryMethodMetadata()
                .getDeclaringClassName()
                .equals(SchedulingConfiguration.class.getName())
            && beans instanceof BeanDefinitionRegistry registry) {
          RootBeanDefinition ours = new RootBeanDefinition(ResultScheduledProcessor.class);
          ours.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
          registry.removeBeanDefinition(name);
          registry.registerBeanDefinition(name, ours);
        }
      }
    };
  }

  @Bean
  PlaceSupport resultSchedulingSupport(
      ObjectProvider<ScheduledAnnotationBeanPostProcessor> processors) {
    return new PlaceSupport(
        Place.SCHEDULED,
        method ->
            ResultScheduledProcessor.supports(method)
                && processors.stream().allMatch(ResultScheduledProcessor.class::isInstance));
  }
}
