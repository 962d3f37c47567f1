package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.PrivateField;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.target.SingletonTargetSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.Ordered;

/**
 * Intercepts a broker's endpoints before their containers are created. Spring has no callback for
 * that, so the registrar gets a proxy of its registry. The registry bean is never replaced, and the
 * registrar keeps the proxy only if a listener can give a Result.
 */
final class RegistrarHook
    implements BeanPostProcessor, Ordered, ApplicationListener<ContextRefreshedEvent> {

  static final String REGISTRY_FIELD = "endpointRegistry";

  /** The registrars of the three brokers share no type. */
  record Registrar(Supplier<@Nullable Object> registry, Consumer<Object> setRegistry) {}

  private final Broker broker;
  private final ConfigurableApplicationContext context;
  private final ResultListeners listeners;

  private @Nullable Registrar registrar;
  private @Nullable Object registry;
  private @Nullable Object proxy;
  private volatile @Nullable ResultMethod annotatedListener;
  private volatile boolean hasResultEndpoint;

  RegistrarHook(Broker broker, ConfigurableApplicationContext context) {
    this.broker = broker;
    this.context = context;
    this.listeners =
        new ResultListeners(
            context.getBeanFactory(), ReplyMode.of(context.getEnvironment()), broker.place());
  }

  /** Spring's post-processor registers the endpoints of a late bean at once, so this runs first. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  /** Only here is the real class of a lazy, prototype or factory-made bean known. */
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (annotatedListener == null) {
      ResultMethod found = listeners.annotatedIn(bean);
      if (found != null) {
        install();
        annotatedListener = found;
      }
    }
    return bean;
  }

  /**
   * Is called after the application's own configurers, just before the endpoints are registered.
   */
  synchronized void configure(Registrar registrar) {
    this.registrar = registrar;
    if (annotatedListener != null || registersInCode()) {
      install();
    }
  }

  @Override
  public synchronized void onApplicationEvent(ContextRefreshedEvent event) {
    if (event.getApplicationContext() != context || registrar == null || registry == null) {
      return;
    }
    boolean installed = registrar.registry().get() == proxy;
    if (!installed && annotatedListener != null && !hasResultEndpoint) {
      listeners
          .report()
          .warn(
              Topic.PLACES,
              annotatedListener
                  + " can return a Result, but a listener configurer that ran after Resultify's has replaced the"
                  + " endpoint registry. If it is an Err, its message counts as handled. Declare that configurer in the application's own configuration.");
    }
    if (installed
        && annotatedListener == null
        && !hasResultEndpoint
        && !ResultInventory.of(context).anyBeanDeclaresResult()) {
      // The proxy was there for endpoints made in code, and none is likely to need it later.
      registrar.setRegistry().accept(registry);
      listeners
          .report()
          .removed(Hook.LISTENER_REGISTRY_PROXY, broker.registryType().getSimpleName());
      registry = null;
      proxy = null;
    }
  }

  private boolean registersInCode() {
    ConfigurableListableBeanFactory beans = context.getBeanFactory();
    return beans.getDependentBeans(broker.processorName()).length > 0
        || broker.codeRegistrations().stream()
            .flatMap(type -> Stream.of(beans.getBeanNamesForType(type, true, false)))
            .anyMatch(name -> !beans.isTypeMatch(name, Configurer.class));
  }

  private synchronized void install() {
    if (registrar == null || proxy != null) {
      return;
    }
    Object target =
        Objects.requireNonNullElseGet(registrar.registry().get(), this::defaultRegistry);
    registry = target;
    proxy =
        proxyOf(broker.registryType(), target, call -> intercept(call, target))
            .getProxy(context.getClassLoader());
    registrar.setRegistry().accept(proxy);
    listeners
        .report()
        .installed(Hook.LISTENER_REGISTRY_PROXY, broker.registryType().getSimpleName());
  }

  /** Returns the registry that Spring's post-processor is about to give the registrar. */
  private Object defaultRegistry() {
    boolean several = context.getBeanNamesForType(broker.registryType(), true, false).length > 1;
    Object own =
        several && context.containsBean(broker.processorName())
            ? PrivateField.valueOrNull(context.getBean(broker.processorName()), REGISTRY_FIELD)
            : null;
    return own != null ? own : context.getBean(broker.registryName(), broker.registryType());
  }

  /** The target's own class may be final, so the proxy extends Spring's. */
  static ProxyFactory proxyOf(
      Class<?> registryType, @Nullable Object target, MethodInterceptor interceptor) {
    ProxyFactory factory = new ProxyFactory();
    factory.setTargetSource(
        new SingletonTargetSource(Objects.requireNonNullElse(target, registryType)) {
          @Override
          public Class<?> getTargetClass() {
            return registryType;
          }
        });
    factory.setProxyTargetClass(true);

    factory.addAdvice(new Forwarder(interceptor));
    return factory;
  }

  private @Nullable Object intercept(MethodInvocation call, Object target) throws Throwable {
    Object endpoint =
        call.getMethod().getName().equals("registerListenerContainer")
            ? call.getArguments()[0]
            : null;
    Runnable afterwards =
        endpoint != null ? broker.endpoints().prepare(endpoint, target, listeners) : null;
    Object returned = call.proceed();
    if (afterwards != null) {
      hasResultEndpoint = true;
      afterwards.run();
    }
    return returned;
  }

  /** The advice's class is part of the key of the proxy class, which a native image must find. */
  private record Forwarder(MethodInterceptor interceptor) implements MethodInterceptor {
    @Override
    public @Nullable Object invoke(MethodInvocation call) throws Throwable {
      return interceptor.invoke(call);
    }
  }

  /** Marks the starter's own configurers. */
  interface Configurer {}
}
