package io.github.resultify.spring;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.withSettings;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.resultify.Result;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.MockedStatic;
import org.springframework.amqp.rabbit.annotation.EnableRabbit;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.config.SimpleRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.listener.DefaultMessageListenerContainer;
import org.springframework.kafka.annotation.EnableKafka;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.annotation.KafkaListenerAnnotationBeanPostProcessor;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** What the starter does to an application that has no Result at all. */
class FootprintTest {

  @EnableCaching
  @EnableScheduling
  @EnableKafka
  @EnableRabbit
  @EnableJms
  @ImportAutoConfiguration({
    DataSourceAutoConfiguration.class,
    DataSourceTransactionManagerAutoConfiguration.class,
    TransactionAutoConfiguration.class
  })
  static class Infrastructure {
    @Bean
    ConcurrentMapCacheManager cacheManager() {
      return new ConcurrentMapCacheManager();
    }

    @Bean
    ConcurrentKafkaListenerContainerFactory<String, String> kafkaListenerContainerFactory() {
      var factory = new ConcurrentKafkaListenerContainerFactory<String, String>();
      factory.setConsumerFactory(new DefaultKafkaConsumerFactory<>(Map.of()));
      factory.setAutoStartup(false);
      return factory;
    }

    @Bean
    SimpleRabbitListenerContainerFactory rabbitListenerContainerFactory() {
      var factory = new SimpleRabbitListenerContainerFactory();
      factory.setConnectionFactory(
          mock(org.springframework.amqp.rabbit.connection.ConnectionFactory.class));
      factory.setAutoStartup(false);
      return factory;
    }

    @Bean
    DefaultJmsListenerContainerFactory jmsListenerContainerFactory() {
      var factory = new DefaultJmsListenerContainerFactory();
      factory.setConnectionFactory(mock(jakarta.jms.ConnectionFactory.class));
      factory.setAutoStartup(false);
      return factory;
    }
  }

  @RestController
  static class Books {
    @GetMapping("/book")
    @Transactional
    @Cacheable("books")
    public String book() {
      return "Emma";
    }

    @ExceptionHandler
    public String handle(IOException failure) {
      return "unreadable";
    }

    @Scheduled(cron = "0 0 0 1 1 *")
    public void reindex() {}

    @EventListener
    public void on(UUID event) {}

    @KafkaListener(id = "books", topics = "books")
    @RabbitListener(id = "books", queues = "books")
    @JmsListener(id = "books", destination = "books")
    public String receive(String title) {
      return title;
    }
  }

  @RestControllerAdvice
  static class CatchAll {
    @ExceptionHandler
    String handle(Exception failure) {
      return "failed";
    }
  }

  @RestController
  static class WithResultAndCatchAll {
    @GetMapping("/result")
    Result<String, String> result() {
      return Result.ok("Emma");
    }

    @ExceptionHandler
    String handle(Exception failure) {
      return "failed";
    }
  }

  private static TestApp start(boolean reactive, Object... more) {
    Object[] parts =
        Stream.concat(
                Stream.of(
                    Infrastructure.class,
                    Books.class,
                    CatchAll.class,
                    "spring.mvc.problemdetails.enabled=true",
                    "spring.webflux.problemdetails.enabled=true"),
                Stream.of(more))
            .toArray();
    return reactive ? TestApp.startReactive(parts) : TestApp.start(parts);
  }

  /** Returns the class of each bean, and of what Spring has made for the listeners and the job. */
  private static Map<String, String> classesIn(TestApp app) {
    Map<String, Object> parts = new HashMap<>();
    Stream.of(app.context().getBeanDefinitionNames())
        .forEach(name -> parts.put(name, app.bean(name)));
    parts.put(
        "Kafka's listener",
        app.bean(KafkaListenerEndpointRegistry.class)
            .getListenerContainer("books")
            .getContainerProperties()
            .getMessageListener());
    parts.put(
        "Rabbit's listener",
        app.bean(RabbitListenerEndpointRegistry.class)
            .getListenerContainer("books")
            .getMessageListener());
    parts.put(
        "JMS's listener",
        ((DefaultMessageListenerContainer)
                app.bean(JmsListenerEndpointRegistry.class).getListenerContainer("books"))
            .getMessageListener());
    parts.put(
        "Kafka's registry",
        app.bean(KafkaListenerAnnotationBeanPostProcessor.class)
            .getEndpointRegistrar()
            .getEndpointRegistry());
    parts.put(
        "the event listener",
        ((AbstractApplicationContext) app.context())
            .getApplicationListeners().stream()
                .filter(listener -> listener.toString().contains("Books.on"))
                .findFirst()
                .orElseThrow());
    Map<String, String> classes = new TreeMap<>();
    parts.forEach(
        (name, bean) ->
            classes.put(name, bean.getClass().getName().replaceAll("\\$\\$.*", " (generated)")));
    return classes;
  }

  /**
   * Returns the fields that the starter reads or sets by reflection while an application starts.
   */
  private static Set<String> fieldsUsedBy(Supplier<TestApp> start) {
    Set<String> fields = new TreeSet<>();
    MockedStatic<ReflectionUtils> watch =
        mockStatic(
            ReflectionUtils.class,
            withSettings()
                .stubOnly()
                .defaultAnswer(
                    call -> {
                      if (call.getMethod().getName().matches("[gs]etField")
                          && isCalledByStarter()) {
                        fields.add(call.<Field>getArgument(0).getName());
                      }
                      return call.callRealMethod();
                    }));
    try (watch) {
      start.get().close();
    }
    return fields;
  }

  private static boolean isCalledByStarter() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getClassName)
                    .dropWhile(name -> !name.equals(ReflectionUtils.class.getName()))
                    .dropWhile(ReflectionUtils.class.getName()::equals)
                    .limit(1)
                    .anyMatch(name -> name.startsWith("io.github.resultify")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyBeanOfSpringKeepsItsClass(boolean reactive) {
    try (TestApp without = start(reactive, TestApp.WITHOUT_STARTER);
        TestApp with = start(reactive)) {
      assertThat(classesIn(with))
          .containsAllEntriesOf(classesIn(without))
          .hasSizeGreaterThan(classesIn(without).size());
      assertThat(with.get("/book")).isEqualTo(without.get("/book"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noPrivateFieldIsRead(boolean reactive) {
    assertThat(fieldsUsedBy(() -> start(reactive))).isEmpty();
  }

  @Test
  void watchWouldNoticeAFieldBeingRead() {
    assertThat(fieldsUsedBy(() -> TestApp.startReactive(WithResultAndCatchAll.class)))
        .contains("methodResolver");
  }

  @Test
  void starterUsesFieldsOnlyThroughTheWatchedMethods() {
    noClasses()
        .should()
        .callMethod(Field.class, "get", Object.class)
        .orShould()
        .callMethod(Field.class, "set", Object.class, Object.class)
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(DirectFieldAccessor.class, java.lang.invoke.VarHandle.class)
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("io.github.resultify"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noBeanOfTheStarterHasANameThatAnApplicationMightChoose(boolean reactive) {
    try (TestApp without =
            start(reactive, TestApp.WITHOUT_STARTER, Actuators.class, Actuators.EXPOSE_ALL);
        TestApp with =
            start(reactive, Actuators.class, Actuators.EXPOSE_ALL, "result.web.scope=all")) {
      assertThat(with.context().getBeanFactory().getSingletonNames())
          .filteredOn(name -> !without.context().containsBean(name))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("resultify") || name.contains("io.github.resultify"));
    }
  }

  /** An application's bean name generator may name each configuration after its simple name. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noConfigurationOfTheStarterHasASimpleNameThatAnotherMightHave(boolean reactive) {
    try (TestApp app =
        start(reactive, Actuators.class, Actuators.EXPOSE_ALL, "result.web.scope=all")) {
      assertThat(
              Stream.of(app.context().getBeanDefinitionNames())
                  .filter(name -> name.startsWith("io.github.resultify"))
                  .map(name -> name.replaceAll(".*[.$]", "")))
          .isNotEmpty()
          .doesNotHaveDuplicates()
          .allMatch(name -> name.startsWith("Result"));
    }
  }

  /** Spring Cloud Stream binds an application's function by default only if it is the only one. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noBeanOfTheStarterIsAFunction(boolean reactive) {
    try (TestApp app =
        start(reactive, Actuators.class, Actuators.EXPOSE_ALL, "result.web.scope=all")) {
      assertThat(app.context().getBeanDefinitionNames())
          .filteredOn(name -> name.startsWith("resultify"))
          .isNotEmpty()
          .noneMatch(
              name ->
                  Stream.of(ClassUtils.getAllInterfaces(app.bean(name)))
                      .anyMatch(type -> type.getPackageName().equals("java.util.function")));
    }
  }
}
