package io.github.resultify.spring.cache;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result.Err;
import io.github.resultify.internal.Stages;
import io.github.resultify.spring.internal.advice.CarrierFuture;
import io.github.resultify.spring.internal.advice.ErrCarrier;
import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.shape.ReturnedErr;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.cache.interceptor.CacheEvictOperation;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.cache.interceptor.CacheableOperation;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Stands on both sides of Spring's cache interceptor: an Err goes in as a carrier and comes out
 * again.
 */
final class CacheGuard implements MethodInterceptor {

  private enum Treatment {
    NONE,
    GUARDED,
    GUARDED_SYNC
  }

  private final CacheInterceptor spring;
  private final BooleanSupplier started;

  private final Supplier<CacheInterceptor> prepared;
  private final Supplier<CacheInterceptor> synchronizing;
  private final Supplier<CacheInterceptor> evictions;
  private final Map<Method, Treatment> treatments = new ConcurrentHashMap<>();

  CacheGuard(CacheInterceptor spring, BeanFactory beans, BooleanSupplier started) {
    this.spring = spring;
    this.started = started;
    // None before start-up is over: asking the interceptor for its parts creates the application's
    // beans.
    this.prepared =
        SingletonSupplier.of(
            () -> {
              spring.setErrorHandler(new ErrCarrier.Bypass(spring.getErrorHandler()));
              return spring;
            });
    this.synchronizing =
        SingletonSupplier.of(
            () -> new DerivedInterceptor(prepared.get(), operation -> true, beans));
    this.evictions =
        SingletonSupplier.of(
            () ->
                new DerivedInterceptor(
                    spring,
                    operation ->
                        operation instanceof CacheEvictOperation evict
                            && !evict.isBeforeInvocation(),
                    beans));
  }

  private Treatment treatmentOf(Inside call) {
    Class<?> type =
        Shape.of(ResolvableType.forMethodReturnType(call.getMethod())).content().toClass();
    if (!type.isAssignableFrom(Err.class)) {
      return Treatment.NONE;
    }
    boolean sync =
        DerivedInterceptor.operationsOf(spring, call.getMethod(), call.targetClass())
            .anyMatch(
                operation ->
                    operation instanceof CacheableOperation cacheable && cacheable.isSync());
    // A copy would lack whatever an application's subclass does.
    return sync && spring.getClass() == CacheInterceptor.class
        ? Treatment.GUARDED_SYNC
        : Treatment.GUARDED;
  }

  @Override
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    Inside call = new Inside(invocation);
    Treatment treatment =
        treatments.computeIfAbsent(invocation.getMethod(), method -> treatmentOf(call));
    if (treatment == Treatment.NONE) {
      return spring.invoke(invocation);
    }
    Object returned;
    try {
      returned = interceptorFor(treatment).invoke(call);
    } catch (RuntimeException failure) {
      return call.unload(failure).orElseThrow(() -> failure);
    }
    Wrapper.Replaceable awaited = call.awaited(returned);
    return awaited == null
        ? returned
        : awaited.map(
            requireNonNull(returned),
            value -> value,
            failure -> call.unload(failure).orElseThrow(() -> failure));
  }

  private CacheInterceptor interceptorFor(Treatment treatment) {
    if (!started.getAsBoolean()) {
      return spring;
    }
    return (treatment == Treatment.GUARDED_SYNC ? synchronizing : prepared).get();
  }

  /** Runs where the cache asks for a value. */
  private final class Inside extends GuardedInvocation {

    /** In case a cache reports the failed load without its cause. */
    private volatile @Nullable ErrCarrier sent;

    private boolean repeatable;

    Inside(MethodInvocation original) {
      super(original);
    }

    /** Returns the wrapper of a value whose content the cache waits for, or else null. */
    Wrapper.@Nullable Replaceable awaited(@Nullable Object value) {
      Wrapper.Replaceable wrapper = value != null ? Wrapper.signalling(value.getClass()) : null;
      return wrapper != null
              && wrapper.fits(getMethod().getReturnType())
              && (wrapper.base() != CompletionStage.class || value instanceof CompletableFuture<?>)
          ? wrapper
          : null;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // It is returned.
    public @Nullable Object proceed() throws Throwable {
      Object returned = original.proceed();
      Wrapper.Replaceable awaited = awaited(returned);
      if (awaited == null) {
        return load(returned);
      }
      repeatable = awaited.timing() == Wrapper.Timing.ON_DEMAND;
      Object loading = awaited.map(requireNonNull(returned), this::load, Wrapper.Recovery.NONE);
      return loading instanceof CompletableFuture<?> future
          ? Stages.cancelling(future, CarrierFuture.following(future))
          : loading;
    }

    @Nullable Object load(@Nullable Object value) {
      Err<?, ?> err = ReturnedErr.in(value);
      if (err == null) {
        return value;
      }
      if (isMarked(CommitOnErr.class, err.error())) {
        if (DerivedInterceptor.operationsOf(spring, getMethod(), targetClass())
            .allMatch(CacheEvictOperation.class::isInstance)) {
          return value;
        }
        if (started.getAsBoolean()) {
          evictAfter(value);
        }
      }
      ErrCarrier carrier = new ErrCarrier(requireNonNull(value));
      // A Mono can be subscribed again, and then fail for another reason.
      sent = repeatable ? null : carrier;
      throw carrier;
    }

    Optional<Object> unload(Throwable failure) {
      ErrCarrier found = ErrCarrier.in(failure);
      return Optional.ofNullable(found != null ? found : sent).map(carrier -> carrier.returned);
    }

    private void evictAfter(@Nullable Object value) {
      try {
        evictions
            .get()
            .invoke(
                new GuardedInvocation(original) {
                  @Override
                  public @Nullable Object proceed() {
                    return value;
                  }
                });
      } catch (Throwable failure) {
        ReflectionUtils.rethrowRuntimeException(failure);
      }
    }
  }
}
