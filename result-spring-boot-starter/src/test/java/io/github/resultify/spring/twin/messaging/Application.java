package io.github.resultify.spring.twin.messaging;

import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Broker.Fate;
import io.github.resultify.spring.twin.messaging.Dimensions.Creation;
import io.github.resultify.spring.twin.messaging.Dimensions.Reply;
import io.github.resultify.spring.twin.messaging.Dimensions.Switch;
import io.github.resultify.spring.twin.messaging.Dimensions.Value;
import io.github.resultify.spring.twin.messaging.Work.Ending;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** Starts an application with one listener, and sends it a message for each ending. */
final class Application {

  /**
   * @param registrations how often the override in the application's own registry was called
   */
  record Outcome(Map<Ending, Fate> fates, int registrations) {}

  private Application() {}

  static Outcome run(Broker broker, Combination combination, Class<?> listener, boolean starter)
      throws Exception {
    String id = "twin-" + UUID.randomUUID();
    Work work = new Work();
    AtomicInteger registrations = new AtomicInteger();
    Map<Ending, Fate> fates = new EnumMap<>(Ending.class);
    try (Broker.Connection connection = broker.connect(id, combination)) {
      work.sideEffect = connection::sendFromListener;
      work.value =
          switch (combination.get(Value.class)) {
            case TEXT ->
                combination.has(Reply.OWN_DESTINATION) ? connection.addressed("answer") : "answer";
            case VOID -> null;
            case LIST -> new ArrayList<>(List.of(new Work.Item("one"), new Work.Item("two")));
          };
      new ApplicationContextRunner()
          .withConfiguration(starter ? TestApp.starter() : AutoConfigurations.of())
          .withPropertyValues(
              "in=" + id,
              "out=" + id + "-out",
              "result.messaging.reply=" + combination.get(Switch.class))
          .withBean(Work.class, () -> work)
          .withInitializer(
              context -> {
                connection.register((GenericApplicationContext) context, registrations);
                ((GenericApplicationContext) context)
                    .registerBeanDefinition("listener", definition(combination, listener, context));
              })
          .run(
              context -> {
                context.getBean("listener");
                for (Ending ending : Ending.values()) {
                  work.ending = ending;
                  Fate fate = connection.deliver(context, work);
                  fates.put(ending, fate);
                  if (fate.pending()) {
                    // It may hold up the messages behind it.
                    break;
                  }
                }
              });
    }
    return new Outcome(fates, registrations.get());
  }

  private static BeanDefinition definition(
      Combination combination, Class<?> listener, ApplicationContext context) {
    RootBeanDefinition definition =
        switch (combination.get(Creation.class)) {
          case EAGER, LAZY, PROTOTYPE -> new RootBeanDefinition(listener);
          case LAZY_AS_INTERFACE ->
              new RootBeanDefinition(
                  Serializable.class, () -> (Serializable) BeanUtils.instantiateClass(listener));
          case FACTORY_BEAN ->
              new RootBeanDefinition(Factory.class, () -> new Factory(listener, context));
        };
    definition.setLazyInit(combination.has(Creation.LAZY, Creation.LAZY_AS_INTERFACE));
    definition.setScope(
        combination.has(Creation.PROTOTYPE)
            ? BeanDefinition.SCOPE_PROTOTYPE
            : BeanDefinition.SCOPE_SINGLETON);
    return definition;
  }

  /** Does not say what it makes. */
  private record Factory(Class<?> listener, ApplicationContext context)
      implements FactoryBean<Object> {
    @Override
    public Object getObject() {
      Object bean = BeanUtils.instantiateClass(listener);
      context.getAutowireCapableBeanFactory().autowireBean(bean);
      return bean;
    }

    @Override
    public Class<?> getObjectType() {
      return null;
    }
  }
}
