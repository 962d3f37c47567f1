package io.github.resultify.spring.cache;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result.Err;
import io.github.resultify.internal.Stages;
import io.github.resultify.spring.internal.advice.CarrierFuture;
import io.github.resultify.spring.internal.advice.ErrCarrier;
import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.error.ErrorMarks;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.ReturnedErr;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.cache.interceptor.CacheEvictOperation;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.cache.interceptor.CacheableOperation;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import reactor.core.publisher.Mono;

/**
 * Stands on both sides of Spring's cache interceptor: an Err goes in as a carrier and comes out
 * again.
 */
final class CacheGuard implements MethodInterceptor {

  private static final boolean REACTOR_PRESENT =
      ClassUtils.isPresent("reactor.core.publisher.Mono", CacheGuard.class.getClassLoader());

  private enum Treatment {
    NONE,
    GUARDED,
    GUARDED_SYNC
  }

  private final CacheInterceptor spring;
  private final Supplier<CacheInterceptor> prepared;
  private final Supplier<CacheInterceptor> synchronizing;
  private final Supplier<CacheInterceptor> evictions;
  private final Map<Method, Treatment> treatments = new ConcurrentHashMap<>();

  CacheGuard(CacheInterceptor spring, BeanFactory beans) {
    this.spring = spring;
    // All on first use: asking the interceptor for its parts creates the application's beans.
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
        ResultType.innermost(ResolvableType.forMethodReturnType(call.getMethod())).toClass();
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
    // Without a resolver the context is still starting, and Spring caches nothing yet.
    if (treatment == Treatment.NONE || spring.getCacheResolver() == null) {
      return spring.invoke(invocation);
    }
    Object returned;
    try {
      returned =
          (treatment == Treatment.GUARDED_SYNC ? synchronizing : prepared).get().invoke(call);
    } catch (RuntimeException failure) {
      return call.unload(failure).orElseThrow(() -> failure);
    }
    if (returned instanceof CompletableFuture<?> future && call.takesAnyFuture()) {
      return Stages.cancelling(
          future,
          future
              .<@Nullable Object>thenApply(value -> value)
              .exceptionallyCompose(
                  failure ->
                      call.unload(failure)
                          .map(CompletableFuture::<@Nullable Object>completedFuture)
                          .orElseGet(
                              () -> CompletableFuture.<@Nullable Object>failedFuture(failure))));
    }
    return REACTOR_PRESENT ? Monos.unload(returned) : returned;
  }

  /** Runs where the cache asks for a value. */
  private final class Inside extends GuardedInvocation {

    /** In case a cache reports the failed load without its cause. */
    private volatile @Nullable ErrCarrier sent;

    Inside(MethodInvocation original) {
      super(original);
    }

    boolean takesAnyFuture() {
      return getMethod().getReturnType().isAssignableFrom(CompletableFuture.class);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // It is returned.
    public @Nullable Object proceed() throws Throwable {
      Object returned = original.proceed();
      if (returned instanceof CompletableFuture<?> future && takesAnyFuture()) {
        return Stages.cancelling(
            future,
            CarrierFuture.<@Nullable Object>following(
                future.<@Nullable Object>thenApply(this::load)));
      }
      return load(REACTOR_PRESENT ? Monos.load(returned, this) : returned);
    }

    @Nullable Object load(@Nullable Object value) {
      Err<?, ?> err = ReturnedErr.in(value);
      if (err == null) {
        return value;
      }
      ErrCarrier carrier = new ErrCarrier(requireNonNull(value));
      if (isMarked(CommitOnErr.class) || ErrorMarks.has(err.error(), CommitOnErr.class)) {
        evictAfter(value);
      }
      sent = carrier;
      throw carrier;
    }

    Optional<Object> unload(Throwable failure) {
      ErrCarrier carrier = sent != null ? sent : ErrCarrier.in(failure);
      return Optional.ofNullable(carrier).map(found -> found.returned);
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

  /** Apart, as Reactor is optional. */
  private static final class Monos {
    static @Nullable Object load(@Nullable Object returned, Inside call) {
      return returned instanceof Mono<?> mono ? mono.doOnNext(call::load) : returned;
    }

    static @Nullable Object unload(@Nullable Object returned) {
      return returned instanceof Mono<?> mono
          ? mono.cast(Object.class)
              .onErrorResume(
                  failure ->
                      Mono.justOrEmpty(
                              Optional.ofNullable(ErrCarrier.in(failure))
                                  .map(carrier -> carrier.returned))
                          .switchIfEmpty(Mono.error(failure)))
          : returned;
    }
  }
}
