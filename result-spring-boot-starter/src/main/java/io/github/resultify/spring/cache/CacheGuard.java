package io.github.resultify.spring.cache;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result.Err;
import io.github.resultify.internal.Stages;
import io.github.resultify.spring.internal.advice.CarrierFuture;
import io.github.resultify.spring.internal.advice.ErrCarrier;
import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.Wrapper;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.cache.interceptor.CacheErrorHandler;
import org.springframework.cache.interceptor.CacheEvictOperation;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.cache.interceptor.CacheableOperation;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Wraps Spring's cache interceptor. An Err passes it as an exception, so that nothing is stored,
 * and an Ok passes it as the entry that {@code result.cache.store} asks for.
 *
 * <p>In async mode, Caffeine logs the Err of a {@code sync = true} method as a failed load if the
 * method returns a {@code Mono} or {@code Object}.
 */
final class CacheGuard implements MethodInterceptor {

  /**
   * How to treat a method that can give a Result.
   *
   * @param sync whether it needs the interceptor for synchronized loads
   */
  private record Plan(boolean sync, @Nullable EntryConverter converter) {}

  private final CacheInterceptor springInterceptor;
  private final ResultInventory inventory;
  private final CacheStore store;
  private final BooleanSupplier started;

  private final Supplier<CacheInterceptor> synchronizing;
  private final Supplier<CacheInterceptor> evictions;
  private final CachePlans<Plan> plans;

  CacheGuard(
      CacheInterceptor springInterceptor,
      BeanFactory beans,
      CacheStore store,
      BooleanSupplier started) {
    this.springInterceptor = springInterceptor;
    this.inventory = ResultInventory.of(beans);
    this.store = store;
    this.started = started;
    this.plans = new CachePlans<>(inventory, this::planOf);
    // Created on first use, after start-up: the interceptor's getters create application beans.
    this.synchronizing =
        SingletonSupplier.of(
            () -> new FilteredCacheInterceptor(springInterceptor, operation -> true, beans));
    this.evictions =
        SingletonSupplier.of(
            () ->
                new FilteredCacheInterceptor(
                    springInterceptor,
                    operation ->
                        operation instanceof CacheEvictOperation evict
                            && !evict.isBeforeInvocation(),
                    beans));
  }

  private Plan planOf(ResultMethod method, GuardedInvocation call) {
    List<CacheableOperation> reads =
        FilteredCacheInterceptor.operationsOf(
                springInterceptor, call.getMethod(), call.targetClass())
            .filter(CacheableOperation.class::isInstance)
            .map(CacheableOperation.class::cast)
            .toList();
    // A copy would lack whatever an application's subclass does.
    boolean sync =
        method.isDeclared()
            && springInterceptor.getClass() == CacheInterceptor.class
            && reads.stream().anyMatch(CacheableOperation::isSync);
    return new Plan(sync, EntryConverter.of(method, inventory.types(), store, !reads.isEmpty()));
  }

  @Override
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    Plan plan = plans.of(invocation);
    if (plan == null) {
      return springInterceptor.invoke(invocation);
    }
    InnerInvocation call = new InnerInvocation(invocation, plan);
    return call.toResult(
        intercept(
            plan.sync() && started.getAsBoolean() ? synchronizing.get() : springInterceptor, call));
  }

  private static @Nullable Object intercept(CacheInterceptor interceptor, InnerInvocation call)
      throws Throwable {
    Object returned;
    try {
      returned = interceptor.invoke(call);
    } catch (RuntimeException failure) {
      return call.returnedValueIn(failure).orElseThrow(() -> failure);
    }
    Wrapper.Replaceable awaited = call.awaited(returned);
    return awaited == null
        ? returned
        : awaited.map(
            requireNonNull(returned),
            value -> value,
            failure -> call.returnedValueIn(failure).orElseThrow(() -> failure));
  }

  /** Done at the first Err, so that an application without Results keeps its own error handler. */
  private void hideCarriersFromErrorHandler() {
    CacheErrorHandler handler = springInterceptor.getErrorHandler();
    if (!(handler instanceof ErrCarrier.Bypass)) {
      springInterceptor.setErrorHandler(new ErrCarrier.Bypass(handler));
    }
  }

  /** The invocation that Spring's interceptor proceeds with when it needs the method's value. */
  private final class InnerInvocation extends CachedInvocation {

    /** Kept because some caches report a failed load without its cause. */
    private volatile @Nullable ErrCarrier thrownCarrier;

    private boolean repeatable;

    InnerInvocation(MethodInvocation original, Plan plan) {
      super(original, inventory.types(), plan.converter());
    }

    /** Returns the wrapper of a value whose content the cache waits for, or else null. */
    Wrapper.@Nullable Replaceable awaited(@Nullable Object value) {
      Wrapper.Replaceable wrapper = value != null ? Wrapper.ofAsync(value.getClass()) : null;
      return wrapper != null
              && wrapper.fits(getMethod().getReturnType())
              && (wrapper.base() != CompletionStage.class || value instanceof CompletableFuture<?>)
          ? wrapper
          : null;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // It is returned.
    public @Nullable Object proceed() throws Throwable {
      Object returned = proceedToEntry();
      Wrapper.Replaceable awaited = awaited(returned);
      if (awaited == null) {
        return throwIfErr(returned);
      }
      repeatable = awaited.timing() == Wrapper.Timing.ON_DEMAND;
      Object loading =
          awaited.map(requireNonNull(returned), this::throwIfErr, Wrapper.Recovery.NONE);
      return loading instanceof CompletableFuture<?> future
          ? Stages.cancelling(future, CarrierFuture.following(future))
          : loading;
    }

    @Nullable Object throwIfErr(@Nullable Object value) {
      Err<?, ?> err = errIn(value);
      if (err == null) {
        return value;
      }
      if (hasAnnotation(CommitOnErr.class, err.error())) {
        if (FilteredCacheInterceptor.operationsOf(springInterceptor, getMethod(), targetClass())
            .allMatch(CacheEvictOperation.class::isInstance)) {
          return value;
        }
        if (started.getAsBoolean()) {
          evictAfter(value);
        }
      }
      if (started.getAsBoolean()) {
        hideCarriersFromErrorHandler();
      }
      ErrCarrier carrier = new ErrCarrier(requireNonNull(value));
      // A Mono can be subscribed again, and then fail for another reason.
      thrownCarrier = repeatable ? null : carrier;
      throw carrier;
    }

    Optional<Object> returnedValueIn(Throwable failure) {
      ErrCarrier found = ErrCarrier.in(failure);
      return Optional.ofNullable(found != null ? found : thrownCarrier)
          .map(carrier -> carrier.returned);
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
