package io.github.resultify.spring.internal.advice;

import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.DefaultPointcutAdvisor;

/**
 * Puts two advisors around the advisor of a library that reacts only to exceptions, such as a
 * retry. The inner one throws an Err as an {@link ErrException}, and the outer one returns it to
 * the caller again.
 */
public final class ErrAsExceptionInstaller implements ProxyChange {

  /** The packages of the exceptions in which a retry or a future wraps the last failure. */
  private static final List<String> WRAPPING_PACKAGES =
      List.of(
          "java.util.concurrent.",
          "org.springframework.core.retry.",
          "org.springframework.retry.",
          "reactor.core.");

  /**
   * Suppressed in the inner advisor's exception, to tell it from one that the method has thrown.
   */
  private static final class ReturnedValue extends RuntimeException {
    private final transient Object value;

    ReturnedValue(Object value) {
      super("The method returned this Err", null, false, false);
      this.value = value;
    }
  }

  /** A class of its own, so that a proxy which is seen twice is advised once. */
  private static final class InnerAdvisor extends DefaultPointcutAdvisor {
    InnerAdvisor(PointcutAdvisor library, MethodInterceptor advice) {
      super(library.getPointcut(), advice);
    }
  }

  private final ResultInventory inventory;
  private final Hook hook;
  private final Set<String> adviceTypes;
  private final BiPredicate<@Nullable Object, GuardedInvocation> fails;

  /**
   * Creates the installer.
   *
   * @param adviceTypes the library's advice, by name
   * @param fails whether an error is thrown for the library to see
   */
  public ErrAsExceptionInstaller(
      ResultInventory inventory,
      Hook hook,
      Set<String> adviceTypes,
      BiPredicate<@Nullable Object, GuardedInvocation> fails) {
    this.inventory = inventory;
    this.hook = hook;
    this.adviceTypes = adviceTypes;
    this.fails = fails;
  }

  @Override
  public void process(Advised proxy, String beanName) {
    Advisor[] advisors = proxy.getAdvisors();
    for (int i = advisors.length - 1; i >= 0; i--) {
      if (advisors[i] instanceof PointcutAdvisor library
          && TypeHierarchy.includes(library.getAdvice().getClass(), adviceTypes)
          && !isSurrounded(advisors, i)) {
        surround(proxy, library, i, beanName);
      }
    }
  }

  private static boolean isSurrounded(Advisor[] advisors, int index) {
    return index + 1 < advisors.length && advisors[index + 1] instanceof InnerAdvisor;
  }

  private void surround(Advised proxy, PointcutAdvisor library, int index, String beanName) {
    List<ResultMethod> methods =
        Stream.concat(
                Stream.ofNullable(proxy.getTargetClass()), Stream.of(proxy.getProxiedInterfaces()))
            .flatMap(type -> inventory.methodsOf(type).stream())
            .toList();
    if (proxy.isFrozen()) {
      if (methods.stream().anyMatch(ResultMethod::isDeclared)) {
        ProxyPostProcessor.warnOfFrozen(inventory.report(), beanName, library);
      }
    } else if (!methods.isEmpty()) {
      proxy.addAdvisor(index + 1, new InnerAdvisor(library, this::inside));
      proxy.addAdvisor(
          index,
          new DefaultPointcutAdvisor(library.getPointcut(), (MethodInterceptor) this::outside));
      inventory.report().installed(hook, beanName);
    }
  }

  private @Nullable Object inside(MethodInvocation invocation) throws Throwable {
    GuardedInvocation call = new GuardedInvocation(invocation);
    Object returned = call.proceed();
    Wrapper.Replaceable late = asyncWrapperOf(returned, invocation);
    // The Err of a completed future is thrown at once, because a retry does not look into futures.
    boolean waits =
        late != null
            && (late.timing() == Wrapper.Timing.ON_DEMAND
                || inventory.types().errIn(returned) == null);
    return late != null && waits
        ? late.map(
            requireNonNull(returned), content -> throwIfErr(content, call), Wrapper.Recovery.NONE)
        : throwIfErr(returned, call);
  }

  private @Nullable Object throwIfErr(@Nullable Object value, GuardedInvocation call) {
    Result.Err<?, ?> err =
        inventory.types().errIn(inventory.types().fromCall(call.getMethod(), value));
    if (err == null || !fails.test(err.error(), call)) {
      return value;
    }
    try {
      return err.orThrow();
    } catch (ErrException thrown) {
      thrown.addSuppressed(new ReturnedValue(requireNonNull(value)));
      throw thrown;
    }
  }

  private @Nullable Object outside(MethodInvocation invocation) throws Throwable {
    Object returned;
    try {
      returned = invocation.proceed();
    } catch (RuntimeException failure) {
      return returnedValueIn(failure);
    }
    Wrapper.Replaceable late = asyncWrapperOf(returned, invocation);
    return late != null
        ? late.map(
            requireNonNull(returned), content -> content, ErrAsExceptionInstaller::returnedValueIn)
        : returned;
  }

  /**
   * Returns the {@link Wrapper} for a returned future or Mono, if the method declares one that can
   * hold a Result.
   */
  private Wrapper.@Nullable Replaceable asyncWrapperOf(
      @Nullable Object value, MethodInvocation invocation) {
    Wrapper.Replaceable late = value != null ? Wrapper.ofAsync(value.getClass()) : null;
    Method method = invocation.getMethod();
    ResultMethod found =
        late != null && late.fits(method.getReturnType())
            ? inventory.find(method, method.getDeclaringClass())
            : null;
    return found != null && found.shape().isLate() ? late : null;
  }

  /**
   * Returns the Err that the inner advisor threw. Any other failure is rethrown, including one that
   * a {@code @Recover} method threw in its place.
   */
  private static Object returnedValueIn(Throwable failure) throws Throwable {
    return Throwables.chain(failure)
        .dropWhile(
            link -> WRAPPING_PACKAGES.stream().anyMatch(link.getClass().getName()::startsWith))
        .limit(1)
        .flatMap(link -> Stream.of(link.getSuppressed()))
        .filter(ReturnedValue.class::isInstance)
        .map(mark -> ((ReturnedValue) mark).value)
        .findFirst()
        .orElseThrow(() -> failure);
  }
}
