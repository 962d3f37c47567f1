package io.github.resultify.spring.messaging;

import java.util.List;
import java.util.Map;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;
import org.springframework.util.ClassUtils;

/** Lets a native image reach the members and proxy classes that the listener support uses. */
final class MessagingHints implements RuntimeHintsRegistrar {

  private static final String KAFKA = "org.springframework.kafka.";
  private static final String RABBIT = "org.springframework.amqp.rabbit.";
  private static final String JMS = "org.springframework.jms.";

  @Override
  public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
    Map.of(
            KAFKA + "config.MethodKafkaListenerEndpoint", ResultListeners.FACTORY_FIELD,
            RABBIT + "listener.MethodRabbitListenerEndpoint", ResultListeners.FACTORY_FIELD,
            JMS + "config.MethodJmsListenerEndpoint", ResultListeners.FACTORY_FIELD,
            KAFKA + "annotation.KafkaListenerAnnotationBeanPostProcessor",
                RegistrarHook.REGISTRY_FIELD,
            RABBIT + "annotation.RabbitListenerAnnotationBeanPostProcessor",
                RegistrarHook.REGISTRY_FIELD,
            JMS + "annotation.JmsListenerAnnotationBeanPostProcessor", RegistrarHook.REGISTRY_FIELD,
            RABBIT + "listener.SimpleMessageListenerContainer", RabbitEndpoint.BATCH_SIZE_FIELD)
        .forEach(
            (type, field) ->
                hints
                    .reflection()
                    .registerTypeIfPresent(loader, type, hint -> hint.withField(field)));
    hints
        .reflection()
        .registerTypeIfPresent(
            loader,
            KAFKA + "listener.adapter.MessagingMessageListenerAdapter",
            hint ->
                hint.withMethod(
                    KafkaEndpoint.SEND_METHOD,
                    TypeReference.listOf(Object.class, String.class, Object.class, boolean.class),
                    ExecutableMode.INVOKE));
    if (ClassUtils.isPresent(RABBIT + "annotation.RabbitListener", loader)) {
      hints
          .reflection()
          .registerType(RabbitEndpoint.ExpressionRoot.class, MemberCategory.INVOKE_PUBLIC_METHODS);
    }
    for (String name :
        List.of(
            KAFKA + "config.KafkaListenerEndpointRegistry",
            RABBIT + "listener.RabbitListenerEndpointRegistry",
            JMS + "config.JmsListenerEndpointRegistry")) {
      if (ClassUtils.isPresent(name, loader)) {
        Class<?> registry = ClassUtils.resolveClassName(name, loader);
        hints.reflection().registerType(registry, MemberCategory.INVOKE_PUBLIC_METHODS);
        // Spring's AOT processing keeps each proxy class that is generated while it runs.
        RegistrarHook.proxyOf(registry, null, MethodInvocation::proceed).getProxyClass(loader);
      }
    }
  }
}
