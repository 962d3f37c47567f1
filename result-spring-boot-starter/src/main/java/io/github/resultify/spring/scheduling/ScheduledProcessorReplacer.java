package io.github.resultify.spring.scheduling;

import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.type.MethodMetadata;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.annotation.SchedulingConfiguration;

/**
 * Replaces the processor that {@code @EnableScheduling} defines, if a bean definition shows a job
 * that can give a Result. A processor of the application or of a test stays.
 */
final class ScheduledProcessorReplacer implements BeanFactoryPostProcessor {

  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
    // Under load-time weaving, no bean class may be loaded yet. LateJobProcessor finds those jobs.
    if (beans.getTempClassLoader() != null || !(beans instanceof BeanDefinitionRegistry registry)) {
      return;
    }
    // The constant for the bean's name differs between Spring 6 and 7, and would be inlined.
    for (String name : beans.getBeanDefinitionNames()) {
      // @MockitoBean keeps the definition, and registers its mock as a singleton.
      if (definesSpringProcessor(beans.getBeanDefinition(name))
          && !beans.containsSingleton(name)
          && ResultInventory.of(beans).methodsOfBeans().stream()
              .anyMatch(method -> method.isAt(Place.SCHEDULED))) {
        RootBeanDefinition replacement = new RootBeanDefinition(ResultScheduledProcessor.class);
        replacement.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        registry.removeBeanDefinition(name);
        registry.registerBeanDefinition(name, replacement);
      }
    }
  }

  private static boolean definesSpringProcessor(BeanDefinition definition) {
    MethodMetadata factory =
        definition instanceof AnnotatedBeanDefinition annotated
            ? annotated.getFactoryMethodMetadata()
            : null;
    return factory != null
        && factory.getDeclaringClassName().equals(SchedulingConfiguration.class.getName())
        && factory.getReturnTypeName().equals(ScheduledAnnotationBeanPostProcessor.class.getName());
  }
}
