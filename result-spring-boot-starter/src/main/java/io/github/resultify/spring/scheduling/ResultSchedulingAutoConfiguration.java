package io.github.resultify.spring.scheduling;

import io.github.resultify.spring.internal.contract.PlaceSupport;
import io.github.resultify.spring.internal.inventory.Place;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;

/**
 * Makes a scheduled method's Err a failed run.
 *
 * <p>To switch this off, set {@code result.scheduling.enabled} to {@code false}, or exclude the
 * class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultSchedulingAutoConfiguration.class)
 * class Application {}
 * }</pre>
 *
 * @since 0.2.0
 */
@AutoConfiguration
@ConditionalOnProperty(
    name = "result.scheduling.enabled",
    havingValue = "true",
    matchIfMissing = true)
@ImportRuntimeHints(ScheduledProcessorFields.Hints.class)
public final class ResultSchedulingAutoConfiguration {

  ResultSchedulingAutoConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static ScheduledProcessorReplacer resultifySchedulingInstaller() {
    return new ScheduledProcessorReplacer();
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static LateJobProcessor resultifyLateJobProcessor() {
    return new LateJobProcessor();
  }

  @Bean
  PlaceSupport resultifySchedulingSupport(
      ObjectProvider<ScheduledAnnotationBeanPostProcessor> processors) {
    return new PlaceSupport(
        Place.SCHEDULED,
        method ->
            ResultScheduledProcessor.supports(method)
                && processors.stream()
                    .allMatch(
                        processor ->
                            processor instanceof ResultScheduledProcessor
                                || LateJobProcessor.canHandTasksTo(processor)));
  }
}
