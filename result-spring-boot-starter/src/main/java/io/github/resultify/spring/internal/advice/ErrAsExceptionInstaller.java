package io.github.resultify.spring.internal.advice;

import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.shape.ReturnedErr;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.config.BeanPostProcessor;

/**
 * Two advisors around another library's, which sees only exceptions. The inner one throws an Err in
 * a carrier, and the outer one returns it again.
 */
public final class ErrAsExceptionInstaller implements BeanPostProcessor {

  /** Its cause lets the library's filters name {@link ErrException}. */
  private static final class Carrier extends RuntimeException {
    private final transient Object returned;

    Carrier(Object returned, Result.Err<?, ?> err) {
      super("The method returned an Err", Result.from(err::orThrow).unwrapErr(), false, false);
      this.returned = returned;
    }
  }

  private final ResultInventory inventory;
  private final Set<String> adviceTypes;

  private final BiPredicate<@Nullable Object, GuardedInvocation> fails;

  /**
   * Creates the bracket.
   *
   * @param adviceTypes the library's advice, by name
   * @param fails tells the errors of a call that the library is to see
   */
  public ErrAsExceptionInstaller(
      ResultInventory inventory,
      Set<String> adviceTypes,
      BiPredicate<@Nullable Object, GuardedInvocation> fails) {
    this.inventory = inventory;
    this.adviceTypes = adviceTypes;
    this.fails = fails;
  }

  /** It has no order, so it runs after the proxies are made. */
  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    for (Object layer = bean;
        layer instanceof Advised proxy;
        layer = AopProxyUtils.getSingletonTarget(layer)) {
      Advisor[] advisors = proxy.getAdvisors();
      for (int i = advisors.length - 1; i >= 0; i--) {
        if (advisors[i] instanceof PointcutAdvisor foreign
            && TypeHierarchy.includes(foreign.getAdvice().getClass(), adviceTypes)
            && hasResultMethod(proxy)) {
          proxy.addAdvisor(
              i + 1,
              new DefaultPointcutAdvisor(foreign.getPointcut(), (MethodInterceptor) this::inside));
          proxy.addAdvisor(
              i,
              new DefaultPointcutAdvisor(foreign.getPointcut(), (MethodInterceptor) this::outside));
        }
      }
    }
    return bean;
  }

  private boolean hasResultMethod(Advised proxy) {
    return Stream.concat(
            Stream.ofNullable(proxy.getTargetClass()), Stream.of(proxy.getProxiedInterfaces()))
        .anyMatch(type -> !inventory.declaredBy(type).isEmpty());
  }

  private @Nullable Object inside(MethodInvocation invocation) throws Throwable {
    GuardedInvocation call =
        new GuardedInvocation(invocation) {
          @Override
          public @Nullable Object proceed() throws Throwable {
            return original.proceed();
          }
        };
    Object returned = call.proceed();
    Wrapper.Replaceable late = signalling(returned, invocation);
    // A future that is done fails as a throw, which is all that a retry looks at.
    boolean waits =
        late != null
            && (late.timing() == Wrapper.Timing.ON_DEMAND || ReturnedErr.in(returned) == null);
    return late != null && waits
        ? late.map(requireNonNull(returned), content -> load(content, call), Wrapper.Recovery.NONE)
        : load(returned, call);
  }

  private @Nullable Object load(@Nullable Object value, GuardedInvocation call) {
    Result.Err<?, ?> err = ReturnedErr.in(value);
    if (err != null && fails.test(err.error(), call)) {
      throw new Carrier(requireNonNull(value), err);
    }
    return value;
  }

  private @Nullable Object outside(MethodInvocation invocation) throws Throwable {
    Object returned;
    try {
      returned = invocation.proceed();
    } catch (RuntimeException failure) {
      return unload(failure);
    }
    Wrapper.Replaceable late = signalling(returned, invocation);
    return late != null
        ? late.map(requireNonNull(returned), content -> content, ErrAsExceptionInstaller::unload)
        : returned;
  }

  /** Returns the family of a future or Mono that is declared to hold a Result. */
  private Wrapper.@Nullable Replaceable signalling(
      @Nullable Object value, MethodInvocation invocation) {
    Wrapper.Replaceable late = value != null ? Wrapper.signalling(value.getClass()) : null;
    Method method = invocation.getMethod();
    return late != null
            && late.fits(method.getReturnType())
            && inventory.findDeclared(method, method.getDeclaringClass()) != null
        ? late
        : null;
  }

  private static Object unload(Throwable failure) throws Throwable {
    return Throwables.chain(failure)
        .filter(Carrier.class::isInstance)
        .map(carrier -> ((Carrier) carrier).returned)
        .findFirst()
        .orElseThrow(() -> failure);
  }
}
