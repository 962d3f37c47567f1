package io.github.resultify.spring.cache;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.advice.ErrCarrier;
import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.cache.annotation.CacheResult;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.interceptor.CacheOperationInvoker;
import org.springframework.cache.jcache.interceptor.JCacheInterceptor;
import org.springframework.cache.jcache.interceptor.JCacheOperation;
import org.springframework.core.MethodClassKey;
import org.springframework.util.function.SingletonSupplier;

/** Wraps Spring's JCache interceptor, so that an Err is not cached. */
final class JCacheGuard implements MethodInterceptor {

  /**
   * How to treat a method that can give a Result.
   *
   * @param storesReturnValue false for JCache's {@code @CachePut}, which stores an argument
   */
  private record Plan(boolean storesReturnValue, @Nullable EntryConverter converter) {}

  private final JCacheInterceptor springInterceptor;
  private final ResultInventory inventory;
  private final CacheStore store;
  private final Supplier<JCacheInterceptor> carrierAware;
  private final Map<MethodClassKey, Optional<Plan>> plans = new ConcurrentHashMap<>();

  JCacheGuard(JCacheInterceptor springInterceptor, ResultInventory inventory, CacheStore store) {
    this.springInterceptor = springInterceptor;
    this.inventory = inventory;
    this.store = store;
    this.carrierAware = SingletonSupplier.of(() -> new CarrierAwareInterceptor(springInterceptor));
  }

  @Override
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    InnerInvocation call = new InnerInvocation(invocation);
    Plan plan =
        plans
            .computeIfAbsent(
                new MethodClassKey(call.getMethod(), call.targetClass()), key -> planOf(call))
            .orElse(null);
    if (plan == null) {
      return springInterceptor.invoke(invocation);
    }
    EntryConverter.Call conversion = plan.converter() != null ? plan.converter().newCall() : null;
    call.conversion = conversion;
    call.storesReturnValue = plan.storesReturnValue();
    Object returned;
    try {
      returned = carrierAware.get().invoke(call);
    } catch (ErrCarrier carrier) {
      returned = carrier.returned;
    }
    return conversion != null ? conversion.toResult(returned) : returned;
  }

  private Optional<Plan> planOf(InnerInvocation call) {
    ResultMethod method = call.findIn(inventory);
    if (method == null) {
      return Optional.empty();
    }
    JCacheOperation<?> operation =
        springInterceptor
            .getCacheOperationSource()
            .getCacheOperation(call.getMethod(), call.targetClass());
    boolean stores = operation != null && operation.getCacheAnnotation() instanceof CacheResult;
    return Optional.of(
        new Plan(
            stores, stores ? EntryConverter.of(method, inventory.types(), store, true) : null));
  }

  private final class InnerInvocation extends GuardedInvocation {

    private boolean storesReturnValue;
    private EntryConverter.@Nullable Call conversion;

    InnerInvocation(MethodInvocation original) {
      super(original);
    }

    @Override
    public @Nullable Object proceed() throws Throwable {
      Object returned =
          conversion != null ? conversion.toEntry(original.proceed()) : original.proceed();
      Result.Err<?, ?> err =
          inventory.types().errIn(inventory.types().fromCall(getMethod(), returned));
      if (err == null || (!storesReturnValue && hasAnnotation(CommitOnErr.class, err.error()))) {
        return returned;
      }
      throw new ErrCarrier(requireNonNull(returned));
    }
  }

  /**
   * Rethrows an {@link ErrCarrier} unwrapped. Otherwise Spring would treat it as the method's
   * exception and store it in the exception cache.
   */
  private static final class CarrierAwareInterceptor extends JCacheInterceptor {
    CarrierAwareInterceptor(JCacheInterceptor springInterceptor) {
      super(springInterceptor::getErrorHandler);
      setCacheOperationSource(springInterceptor.getCacheOperationSource());
      afterPropertiesSet();
    }

    @Override
    protected @Nullable Object invokeOperation(CacheOperationInvoker invoker) {
      try {
        return invoker.invoke();
      } catch (CacheOperationInvoker.ThrowableWrapper thrown) {
        throw thrown.getOriginal() instanceof ErrCarrier carrier ? carrier : thrown;
      }
    }
  }
}
