package io.github.resultify.spring.aop;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.AbsentClasses;
import io.github.resultify.spring.internal.advice.ExceptionCapture;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.aop.framework.autoproxy.AbstractBeanFactoryAwareAdvisingPostProcessor;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.util.ClassUtils;

/**
 * Makes the {@link Resultify} advice a bean's outermost.
 *
 * <p>{@code @Async} and {@code @Retryable} put themselves in front from post-processors of the
 * lowest precedence. This one has no order at all, which Spring runs later still.
 */
final class ResultifyPostProcessor
    implements SmartInstantiationAwareBeanPostProcessor,
        SmartInitializingSingleton,
        ExceptionCapture {

  private final ConfigurableListableBeanFactory beans;
  private final Translators translators;
  private final boolean classProxies;
  private final Map<Class<?>, Optional<AdvisingPostProcessor>> byClass = new ConcurrentHashMap<>();
  private final Set<String> advisedEarly = ConcurrentHashMap.newKeySet();

  ResultifyPostProcessor(ConfigurableListableBeanFactory beans, boolean classProxies) {
    this.beans = beans;
    this.translators = new Translators(beans);
    this.classProxies = classProxies;
  }

  Translators translators() {
    return translators;
  }

  @Override
  public Class<?> determineBeanType(Class<?> beanClass, String beanName) {
    AdvisingPostProcessor advising = advisingOf(beanClass);
    return advising != null ? advising.determineBeanType(beanClass, beanName) : beanClass;
  }

  @Override
  public Object getEarlyBeanReference(Object bean, String beanName) {
    advisedEarly.add(beanName);
    return advise(bean, beanName);
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    return advisedEarly.remove(beanName) ? bean : advise(bean, beanName);
  }

  /**
   * Spring's post-processors for listeners and jobs have an order, so they run before this one and
   * keep the bean that they see. A bean whose listener or job has {@code @Resultify} gets its proxy
   * just before. In a cycle they see the bare bean, whatever advice it has, so there the exception
   * fails the message or run.
   */
  record BeforeListeners(ResultifyPostProcessor main) implements BeanPostProcessor, Ordered {
    private static final Set<Place> PLACES =
        EnumSet.of(
            Place.KAFKA_LISTENER, Place.RABBIT_LISTENER, Place.JMS_LISTENER, Place.SCHEDULED);

    @Override
    public int getOrder() {
      return LOWEST_PRECEDENCE - 1;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
      AdvisingPostProcessor advising =
          bean instanceof Advised ? null : main.advisingOf(bean.getClass());
      boolean needsProxy =
          advising != null
              && !main.advisedEarly.contains(beanName)
              && ResultInventory.of(main.beans).declaredBy(bean.getClass()).stream()
                  .filter(method -> PLACES.stream().anyMatch(method::isAt))
                  .anyMatch(method -> advising.advice.ruleOf(method.method()) != null);
      return needsProxy ? main.advise(bean, beanName) : bean;
    }
  }

  /** Checks the beans that start-up did not create: lazy ones and those of other scopes. */
  @Override
  public void afterSingletonsInstantiated() {
    for (String name : beans.getBeanDefinitionNames()) {
      if (!beans.containsSingleton(name) && !beans.getBeanDefinition(name).isAbstract()) {
        Class<?> type = beans.getType(name, false);
        // An abstract type's implementation may yet add the methods or bind the type variables.
        if (type != null && !Modifier.isAbstract(type.getModifiers())) {
          advisingOf(type);
        }
      }
    }
    new TranslatorCheck(translators, ResultInventory.of(beans).report()).run();
  }

  @Override
  public @Nullable Class<?> errorTypeOf(Throwable thrown, Method method, Class<?> targetClass) {
    AdvisingPostProcessor advising =
        byClass.getOrDefault(ClassUtils.getUserClass(targetClass), Optional.empty()).orElse(null);
    CaptureRule rule = advising != null ? advising.advice.ruleOf(method) : null;
    return rule != null ? rule.errorTypeOf(thrown) : null;
  }

  private Object advise(Object bean, String beanName) {
    if (bean instanceof AopInfrastructureBean) {
      return bean;
    }
    AdvisingPostProcessor advising = advisingOf(AopUtils.getTargetClass(bean));
    if (advising == null && AopUtils.isJdkDynamicProxy(bean)) {
      // A repository's target does not implement the annotated interface.
      advising = advisingOf(bean.getClass());
    }
    return advising != null ? advising.postProcessAfterInitialization(bean, beanName) : bean;
  }

  private @Nullable AdvisingPostProcessor advisingOf(Class<?> beanClass) {
    Class<?> type = ClassUtils.getUserClass(beanClass);
    Optional<AdvisingPostProcessor> advising = byClass.get(type);
    if (advising == null) {
      // Not computeIfAbsent: looking for translators can lead back here.
      advising =
          AbsentClasses.readOr(() -> ResultifiedClass.isAnnotated(type), false)
              ? Optional.of(new AdvisingPostProcessor(new ResultifiedClass(type, translators)))
              : Optional.empty();
      byClass.put(type, advising);
    }
    return advising.orElse(null);
  }

  /** Spring's way to add an advisor to a bean, whether or not that is a proxy already. */
  private final class AdvisingPostProcessor extends AbstractBeanFactoryAwareAdvisingPostProcessor {

    private final ResultifiedClass advice;

    AdvisingPostProcessor(ResultifiedClass advice) {
      this.advice = advice;
      advice.verify(classProxies);
      this.advisor = new DefaultPointcutAdvisor(advice, advice);
      setBeforeExistingAdvisors(true);
      setProxyTargetClass(classProxies);
      setBeanClassLoader(requireNonNull(beans.getBeanClassLoader()));
      setBeanFactory(beans);
    }

    /** Advice that is there already moves to the front again. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
      if (bean instanceof Advised proxy && !proxy.isFrozen()) {
        proxy.removeAdvisor(requireNonNull(advisor));
      }
      return super.postProcessAfterInitialization(bean, beanName);
    }

    @Override
    protected boolean isEligible(Class<?> targetClass) {
      return true;
    }
  }
}
