package io.github.resultify.spring.twin.messaging;

import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Dimensions.Registry;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.support.GenericApplicationContext;

/** Registers the beans of an annotation such as {@code @EnableKafka}, varied as applications do. */
record Registries<R, C>(
    Class<R> type,
    String name,
    Class<?> processor,
    String processorName,
    Class<C> configurer,
    Function<R, C> setting) {

  void register(GenericApplicationContext context, Combination combination, Supplier<R> subclass) {
    if (combination.has(Registry.SUBCLASS)) {
      context.registerBean(name, type, subclass);
    } else {
      context.registerBean(name, type);
    }
    RootBeanDefinition processing = new RootBeanDefinition(processor);
    context.registerBeanDefinition(processorName, processing);
    if (combination.has(Registry.SET_BY_CONFIGURER, Registry.SET_ON_POST_PROCESSOR)) {
      context.registerBean("own", type, subclass);
    }
    if (combination.has(Registry.SET_BY_CONFIGURER)) {
      context.registerBean(configurer, () -> setting.apply(context.getBean("own", type)));
    }
    if (combination.has(Registry.SET_ON_POST_PROCESSOR)) {
      processing.getPropertyValues().add("endpointRegistry", new RuntimeBeanReference("own"));
    }
  }
}
