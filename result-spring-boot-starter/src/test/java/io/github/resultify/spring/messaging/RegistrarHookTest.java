package io.github.resultify.spring.messaging;

import static io.github.resultify.spring.messaging.IdleContainers.RUNNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.inventory.Place;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.annotation.RabbitListenerConfigurer;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistrar;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.annotation.JmsListenerConfigurer;
import org.springframework.jms.config.JmsListenerEndpointRegistrar;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.annotation.KafkaListenerAnnotationBeanPostProcessor;
import org.springframework.kafka.annotation.KafkaListenerConfigurer;
import org.springframework.kafka.config.KafkaListenerEndpointRegistrar;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.config.MethodKafkaListenerEndpoint;
import org.springframework.messaging.handler.annotation.support.DefaultMessageHandlerMethodFactory;
import org.springframework.util.ClassUtils;

class RegistrarHookTest {

  static class Plain {
    @KafkaListener(id = "plain", topics = "in")
    @RabbitListener(id = "plain", queues = "in")
    @JmsListener(id = "plain", destination = "in")
    void on(String message) {}
  }

  static class Refusing {
    @KafkaListener(id = "refusing", topics = "in")
    @RabbitListener(id = "refusing", queues = "in")
    @JmsListener(id = "refusing", destination = "in")
    Object on(String message) {
      return Result.err("refused");
    }
  }

  static class Service {
    public Result<String, String> handle(String message) {
      return Result.err("refused");
    }
  }

  static class Keeper
      implements KafkaListenerConfigurer, RabbitListenerConfigurer, JmsListenerConfigurer {
    KafkaListenerEndpointRegistrar kafka;
    RabbitListenerEndpointRegistrar rabbit;
    JmsListenerEndpointRegistrar jms;

    @Override
    public void configureKafkaListeners(KafkaListenerEndpointRegistrar registrar) {
      kafka = registrar;
    }

    @Override
    public void configureRabbitListeners(RabbitListenerEndpointRegistrar registrar) {
      rabbit = registrar;
    }

    @Override
    public void configureJmsListeners(JmsListenerEndpointRegistrar registrar) {
      jms = registrar;
    }
  }

  private static MethodKafkaListenerEndpoint<String, String> endpointInCode() {
    var methods = new DefaultMessageHandlerMethodFactory();
    methods.afterPropertiesSet();
    var endpoint = new MethodKafkaListenerEndpoint<String, String>();
    endpoint.setId("code");
    endpoint.setTopics("in");
    endpoint.setAutoStartup(false);
    endpoint.setBean(new Service());
    endpoint.setMethod(ClassUtils.getMethod(Service.class, "handle", String.class));
    endpoint.setMessageHandlerMethodFactory(methods);
    return endpoint;
  }

  @Test
  void withoutAResultTheRegistrarsKeepTheRealRegistries() {
    RUNNER
        .withUserConfiguration(Plain.class, Keeper.class)
        .run(
            context -> {
              Keeper kept = context.getBean(Keeper.class);
              assertThat(kept.kafka.getEndpointRegistry())
                  .isSameAs(context.getBean(KafkaListenerEndpointRegistry.class));
              assertThat(kept.rabbit.getEndpointRegistry())
                  .isSameAs(context.getBean(RabbitListenerEndpointRegistry.class));
              assertThat(kept.jms.getEndpointRegistry())
                  .isSameAs(context.getBean(JmsListenerEndpointRegistry.class));
            });
  }

  @Test
  void resultThatIsNoListenerLeavesTheRegistrarAlone() {
    RUNNER
        .withUserConfiguration(Plain.class, Service.class)
        .run(
            context ->
                assertThat(
                        context
                            .getBean(KafkaListenerAnnotationBeanPostProcessor.class)
                            .getEndpointRegistrar()
                            .getEndpointRegistry())
                    .isSameAs(context.getBean(KafkaListenerEndpointRegistry.class)));
  }

  @Test
  void withAResultTheRegistrarsRegistryStillShowsEveryContainer() {
    RUNNER
        .withUserConfiguration(Plain.class, Refusing.class, Keeper.class)
        .run(
            context -> {
              Keeper kept = context.getBean(Keeper.class);
              assertThat(
                      List.of(
                          kept.kafka.getEndpointRegistry().getListenerContainerIds(),
                          kept.rabbit.getEndpointRegistry().getListenerContainerIds(),
                          kept.jms.getEndpointRegistry().getListenerContainerIds()))
                  .containsOnly(Set.of("plain", "refusing"));
              assertThat(context.getBean(KafkaListenerEndpointRegistry.class))
                  .isExactlyInstanceOf(KafkaListenerEndpointRegistry.class);
              assertThat(
                      List.of(
                          IdleContainers.kafka(context, "refusing"),
                          IdleContainers.rabbit(context, "refusing", mock()),
                          IdleContainers.jms(context, "refusing")))
                  .allSatisfy(
                      delivery ->
                          assertThatThrownBy(delivery).hasRootCauseInstanceOf(ErrException.class));
            });
  }

  @Test
  void mockedRegistryGetsTheCall() {
    JmsListenerEndpointRegistry registry = mock();
    RUNNER
        .withUserConfiguration(Refusing.class)
        .withBean(
            JmsListenerConfigurer.class, () -> registrar -> registrar.setEndpointRegistry(registry))
        .run(context -> verify(registry).registerListenerContainer(any(), any()));
  }

  @Test
  void endpointThatAConfigurerRegistersIsHandled() {
    RUNNER
        .withBean(
            KafkaListenerConfigurer.class,
            () -> registrar -> registrar.registerEndpoint(endpointInCode()))
        .run(
            context ->
                assertThatThrownBy(IdleContainers.kafka(context, "code"))
                    .hasRootCauseInstanceOf(ErrException.class));
  }

  @Test
  void endpointThatIsRegisteredAfterStartUpIsHandled() {
    RUNNER
        .withUserConfiguration(Keeper.class, Service.class)
        .run(
            context -> {
              context
                  .getBean(KafkaListenerEndpointRegistry.class)
                  .setAlwaysStartAfterRefresh(false);
              context.getBean(Keeper.class).kafka.registerEndpoint(endpointInCode());
              assertThatThrownBy(IdleContainers.kafka(context, "code"))
                  .hasRootCauseInstanceOf(ErrException.class);
            });
  }

  @Test
  void registryThatIsSetAfterOursIsReported() {
    JmsListenerConfigurer late = registrar -> registrar.setEndpointRegistry(mock());
    BeanDefinitionRegistryPostProcessor last =
        beans ->
            beans.registerBeanDefinition(
                "late", new RootBeanDefinition(JmsListenerConfigurer.class, () -> late));
    LogCapture log =
        LogCapture.of(
            () ->
                RUNNER
                    .withUserConfiguration(Refusing.class)
                    .withBean(BeanDefinitionRegistryPostProcessor.class, () -> last)
                    .run(context -> assertThat(context).hasNotFailed()));

    assertThat(log.starterEntries())
        .singleElement()
        .asString()
        .contains("Refusing.on()", "has replaced the endpoint registry");
  }

  @Test
  void endpointWithoutThePrivateFieldNamesTheMethodThatNeedsIt() {
    var listeners =
        new ResultListeners(new DefaultListableBeanFactory(), ReplyMode.RESULT, Place.JMS_LISTENER);
    Predicate<Object> decorates =
        bean ->
            listeners.decorate(
                "an endpoint", listeners.firstOf(bean), false, factory -> {}, method -> null);

    assertThatThrownBy(() -> decorates.test(new Service()))
        .isInstanceOf(SetupException.class)
        .hasMessageContainingAll("Service.handle()", "messageHandlerMethodFactory");
    assertThat(LogCapture.of(() -> assertThat(decorates).rejects(new Refusing())).starterEntries())
        .as("a method that is declared as Object may never give a Result")
        .singleElement()
        .asString()
        .contains("WARN", "Refusing.on()");
  }

  @Test
  void nativeImageGetsTheProxyClassThatIsUsedAtRunTime() {
    RuntimeHints hints = new RuntimeHints();
    new MessagingHints().registerHints(hints, getClass().getClassLoader());
    Class<?> generated =
        RegistrarHook.proxyOf(KafkaListenerEndpointRegistry.class, null, call -> null)
            .getProxyClass(getClass().getClassLoader());

    assertThat(hints)
        .matches(
            RuntimeHintsPredicates.reflection().onMethodInvocation(KafkaEndpoint.findSendMethod()));
    RUNNER
        .withUserConfiguration(Refusing.class, Keeper.class)
        .run(
            context ->
                assertThat(context.getBean(Keeper.class).kafka.getEndpointRegistry())
                    .isExactlyInstanceOf(generated));
  }
}
