package io.github.resultify.spring.twin.jobs;

import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.jobs.Catalogue.Base;
import io.github.resultify.spring.twin.jobs.Catalogue.Worker;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.resilience.retry.MethodRetrySpec;
import org.springframework.resilience.retry.SimpleRetryInterceptor;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.scheduling.config.TaskManagementConfigUtils;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.event.TransactionalEventListenerFactory;
import reactor.core.publisher.Mono;

/** The dimensions of an application with jobs and listeners, and the beans for each value. */
final class SetUp {

  private SetUp() {}

  enum Kind {
    EAGER,
    BY_INTERFACE,
    IN_A_CYCLE,
    LAZY,
    PROTOTYPE,
    FACTORY_MADE,
    LAZY_BY_INTERFACE
  }

  enum Advice {
    NONE,
    TRANSACTION,
    TRANSACTION_BY_INTERFACE,
    RETRY
  }

  enum Schedule {
    FIXED_DELAY("delay=1d", "first=1d"),
    FIXED_RATE("rate=1d", "first=1d"),
    CRON("cron=0 0 0 29 2 MON"),
    ONCE("first=1d");

    private final String[] properties;

    Schedule(String... properties) {
      this.properties = properties;
    }
  }

  /** What the application or its test puts beside Spring's beans, or in their place. */
  enum Own {
    NOTHING,
    ERROR_HANDLER,
    EARLY_LISTENER_FACTORY,
    LATE_LISTENER_FACTORY,
    PROCESSOR,
    TEST_DOUBLE
  }

  enum Observed {
    YES,
    NO
  }

  static ApplicationContextRunner of(Combination setUp, Class<? extends Base> form, Work work) {
    return new ApplicationContextRunner()
        .withAllowCircularReferences(true)
        .withPropertyValues(setUp.get(Schedule.class).properties)
        .withBean(Work.class, () -> work)
        .withBean(PlatformTransactionManager.class, () -> new JdbcTransactionManager(work.database))
        .withUserConfiguration(
            setUp.has(Own.PROCESSOR) ? OwnProcessor.class : Scheduling.class,
            switch (setUp.get(Advice.class)) {
              case NONE -> NoAdvice.class;
              case TRANSACTION -> ClassProxies.class;
              case TRANSACTION_BY_INTERFACE -> InterfaceProxies.class;
              case RETRY -> Retries.class;
            })
        .withInitializer(
            context -> {
              addWorker((GenericApplicationContext) context, setUp.get(Kind.class), form, work);
              addSurroundings((GenericApplicationContext) context, setUp, work);
            });
  }

  private static void addWorker(
      GenericApplicationContext context, Kind kind, Class<? extends Base> form, Work work) {
    RootBeanDefinition worker = new RootBeanDefinition(form);
    switch (kind) {
      case PROTOTYPE -> worker.setScope(BeanDefinition.SCOPE_PROTOTYPE);
      case FACTORY_MADE ->
          worker = new RootBeanDefinition(WorkerFactory.class, () -> new WorkerFactory(form, work));
      case BY_INTERFACE, LAZY_BY_INTERFACE -> {
        worker = new RootBeanDefinition(SetUp.class);
        worker.setFactoryMethodName("worker");
        worker.getConstructorArgumentValues().addGenericArgumentValue(form);
      }
      default -> {}
    }
    worker.setLazyInit(kind == Kind.LAZY || kind == Kind.LAZY_BY_INTERFACE);
    context.registerBeanDefinition("worker", worker);
    if (kind == Kind.IN_A_CYCLE) {
      context.registerBean(Catalogue.Partner.class);
    }
  }

  static Worker<?> worker(Class<?> form) {
    return (Worker<?>) BeanUtils.instantiateClass(form);
  }

  private static void addSurroundings(
      GenericApplicationContext context, Combination setUp, Work work) {
    ThreadPoolTaskScheduler scheduler = new ThreadPoolTaskScheduler();
    context.registerBean("taskScheduler", ThreadPoolTaskScheduler.class, () -> scheduler);
    switch (setUp.get(Own.class)) {
      case ERROR_HANDLER ->
          scheduler.setErrorHandler(
              failure -> work.journal.add("handled " + Work.describe(failure)));
      case EARLY_LISTENER_FACTORY ->
          context.registerBean(
              ListenerFactory.class, () -> new ListenerFactory(Ordered.HIGHEST_PRECEDENCE, work));
      case LATE_LISTENER_FACTORY ->
          context.registerBean(ListenerFactory.class, () -> new ListenerFactory(100, work));
      case TEST_DOUBLE -> context.registerBean(TestDouble.class);
      default -> {}
    }
    if (setUp.has(Observed.YES)) {
      ObservationRegistry registry = ObservationRegistry.create();
      registry.observationConfig().observationHandler(new Observer(work));
      context.registerBean(
          SchedulingConfigurer.class,
          () -> registrar -> registrar.setObservationRegistry(registry));
    }
  }

  private record WorkerFactory(Class<? extends Base> form, Work work)
      implements FactoryBean<Object> {
    @Override
    public Object getObject() {
      Base worker = BeanUtils.instantiateClass(form);
      worker.work = work;
      return worker;
    }

    @Override
    public Class<?> getObjectType() {
      return form;
    }
  }

  private record Observer(Work work) implements ObservationHandler<Observation.Context> {
    @Override
    public boolean supportsContext(Observation.Context context) {
      return true;
    }

    @Override
    public void onStop(Observation.Context context) {
      work.journal.add(
          "observed "
              + Work.describe(context.getError())
              + " in "
              + Stream.of("code.namespace", "code.function", "outcome")
                  .map(context::getLowCardinalityKeyValue)
                  .toList());
    }
  }

  private record ListenerFactory(@Override int getOrder, Work work)
      implements EventListenerFactory, Ordered {
    @Override
    public boolean supportsMethod(Method method) {
      return method.getName().equals("on");
    }

    @Override
    public ApplicationListener<?> createApplicationListener(
        String bean, Class<?> type, Method method) {
      return new ApplicationListenerMethodAdapter(bean, type, method) {
        @Override
        public void processEvent(ApplicationEvent event) {
          work.journal.add("the application's listener was called");
          super.processEvent(event);
        }
      };
    }
  }

  /** Does what {@code @MockitoBean} does: it keeps the definition, and registers a singleton. */
  static class TestDouble implements BeanFactoryPostProcessor, Ordered {
    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
      beans.registerSingleton(
          TaskManagementConfigUtils.SCHEDULED_ANNOTATION_PROCESSOR_BEAN_NAME,
          new ScheduledAnnotationBeanPostProcessor() {
            @Override
            protected void processScheduled(Scheduled scheduled, Method method, Object bean) {}
          });
    }

    @Override
    public int getOrder() {
      return LOWEST_PRECEDENCE - 10;
    }
  }

  @EnableScheduling
  static class Scheduling {}

  static class OwnProcessor extends ScheduledAnnotationBeanPostProcessor {}

  @Import(TransactionalEventListenerFactory.class)
  static class NoAdvice {}

  @EnableTransactionManagement(proxyTargetClass = true)
  static class ClassProxies {}

  @EnableTransactionManagement
  static class InterfaceProxies {}

  /** An advisor bean, as spring-retry and Spring Modulith have one. */
  static class Retries extends ClassProxies {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Advisor retry() {
      DefaultPointcutAdvisor advisor =
          new DefaultPointcutAdvisor(
              new StaticMethodMatcherPointcut() {
                /** Spring retries a Mono on another thread, and a failed future not at all. */
                @Override
                public boolean matches(Method method, Class<?> type) {
                  return Worker.class.isAssignableFrom(type)
                      && (method.getReturnType() != Mono.class
                          && method.getReturnType() != CompletableFuture.class);
                }
              },
              new SimpleRetryInterceptor(
                  new MethodRetrySpec(
                      (method, failure) -> Work.isExpected(failure), 1, Duration.ZERO)));
      advisor.setOrder(0);
      return advisor;
    }
  }
}
