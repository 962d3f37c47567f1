package io.github.resultify.spring.scheduling;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.advice.ErrAsException;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.Wrapper;
import io.github.resultify.spring.transaction.CommitOnErr;
import io.micrometer.observation.ObservationRegistry;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.NativeDetector;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.support.DefaultScheduledTaskObservationConvention;
import org.springframework.scheduling.support.ScheduledMethodRunnable;
import org.springframework.scheduling.support.ScheduledTaskObservationContext;
import org.springframework.scheduling.support.ScheduledTaskObservationDocumentation;
import org.springframework.util.ReflectionUtils;

/** Spring's processor of {@code @Scheduled}, extended so that a job's Err is a failed run. */
final class ResultScheduledProcessor extends ScheduledAnnotationBeanPostProcessor {

  private final RenamingRegistrar registrar;

  /**
   * Spring 6.2 keeps a task under the object that it calls, and so misses the bean's destruction.
   */
  private final Map<Object, List<Object>> proxiesByBean =
      Collections.synchronizedMap(new IdentityHashMap<>());

  private @Nullable ResultInventory inventory;

  ResultScheduledProcessor() {
    this(new RenamingRegistrar(null));
  }

  ResultScheduledProcessor(RenamingRegistrar registrar) {
    super(registrar);
    this.registrar = registrar;
  }

  @Override
  public void setBeanFactory(BeanFactory beans) {
    super.setBeanFactory(beans);
    inventory = ResultInventory.of(beans);
  }

  /** Is not called for the instances that {@link LateJobProcessor} uses, which are no beans. */
  @Override
  public void afterSingletonsInstantiated() {
    super.afterSingletonsInstantiated();
    requireNonNull(inventory)
        .report()
        .installed(Hook.SCHEDULING_PROCESSOR, "ScheduledAnnotationBeanPostProcessor");
  }

  /** Returns whether this processor gets to see a job's Result. A Mono needs a generated proxy. */
  static boolean supports(ResultMethod method) {
    return !method.shape().isLate()
        || (ErrAsException.reaches(method)
            && !NativeDetector.inNativeImage()
            && !method.shape().has(Wrapper.Timing.LATER)
            && canBeOverridden(method.method(), method.owner()));
  }

  private static boolean canBeOverridden(Method method, Class<?> owner) {
    int modifiers = method.getModifiers();
    boolean visible =
        (modifiers & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
            || method.getDeclaringClass().getPackageName().equals(owner.getPackageName());
    return visible
        && (modifiers & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL)) == 0
        && !Modifier.isFinal(owner.getModifiers())
        && !owner.isSealed()
        && (owner.isInterface()
            || Stream.of(owner.getDeclaredConstructors())
                .anyMatch(constructor -> !Modifier.isPrivate(constructor.getModifiers())));
  }

  @Override
  protected void processScheduled(Scheduled scheduled, Method method, Object bean) {
    Class<?> type = AopProxyUtils.ultimateTargetClass(bean);
    ResultMethod job = requireNonNull(inventory).find(method, type);
    if (job == null || !job.shape().isLate() || !supports(job)) {
      super.processScheduled(scheduled, method, bean);
      return;
    }
    ErrAsException rule =
        requireNonNull(ErrAsException.of(inventory, method, type, CommitOnErr.class));
    // Spring has no hook around a reactive job: it calls the method itself, once.
    ProxyFactory factory = new ProxyFactory(bean);
    factory.setProxyTargetClass(true);
    factory.addAdvice(
        (MethodInterceptor)
            call ->
                call.getMethod().getName().equals(method.getName())
                    ? rule.nothingOf(call.proceed())
                    : call.proceed());
    Object proxy = factory.getProxy(type.getClassLoader());
    registrar.rename(proxy, bean, method);
    proxiesByBean.computeIfAbsent(bean, key -> new CopyOnWriteArrayList<>()).add(proxy);
    super.processScheduled(scheduled, method, proxy);
  }

  @Override
  public boolean requiresDestruction(Object bean) {
    return super.requiresDestruction(bean) || proxiesByBean.containsKey(bean);
  }

  @Override
  public void postProcessBeforeDestruction(Object bean, String beanName) {
    super.postProcessBeforeDestruction(bean, beanName);
    List<Object> proxies = proxiesByBean.remove(bean);
    if (proxies != null) {
      proxies.forEach(proxy -> super.postProcessBeforeDestruction(proxy, beanName));
    }
  }

  @Override
  protected Runnable createRunnable(Object target, Method method, @Nullable String qualifier) {
    Runnable usual = super.createRunnable(target, method, qualifier);
    ErrAsException rule =
        ErrAsException.of(
            requireNonNull(inventory),
            method,
            AopProxyUtils.ultimateTargetClass(target),
            CommitOnErr.class);
    if (rule == null || !(usual instanceof ScheduledMethodRunnable spring)) {
      return usual;
    }
    return new ScheduledMethodRunnable(target, spring.getMethod(), qualifier, this::observations) {
      @Override
      public void run() {
        ScheduledTaskObservationContext context =
            new ScheduledTaskObservationContext(target, getMethod());
        ScheduledTaskObservationDocumentation.TASKS_SCHEDULED_EXECUTION
            .observation(
                null,
                new DefaultScheduledTaskObservationConvention(),
                () -> context,
                observations())
            .observe(
                () -> {
                  ReflectionUtils.makeAccessible(getMethod());
                  rule.nothingOf(ReflectionUtils.invokeMethod(getMethod(), target));
                  context.setComplete(true);
                });
      }
    };
  }

  private ObservationRegistry observations() {
    return Objects.requireNonNullElse(registrar.getObservationRegistry(), ObservationRegistry.NOOP);
  }
}
