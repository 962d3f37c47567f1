package io.github.resultify.spring.cache;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.advice.ErrCarrier;
import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.function.Supplier;
import javax.cache.annotation.CacheResult;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.interceptor.CacheOperationInvoker;
import org.springframework.cache.jcache.interceptor.JCacheInterceptor;
import org.springframework.cache.jcache.interceptor.JCacheOperation;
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
  private final CachePlans<Plan> plans;

  JCacheGuard(JCacheInterceptor springInterceptor, ResultInventory inventory, CacheStore store) {
    this.springInterceptor = springInterceptor;
    this.inventory = inventory;
    this.store = store;
    this.plans = new CachePlans<>(inventory, this::planOf);
    this.carrierAware = SingletonSupplier.of(() -> new CarrierAwareInterceptor(springInterceptor));
  }

  @Override
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    Plan plan = plans.of(invocation);
    if (plan == null) {
      return springInterceptor.invoke(invocation);
    }
    InnerInvocation call = new InnerInvocation(invocation, plan);
    try {
      return call.toResult(carrierAware.get().invoke(call));
    } catch (ErrCarrier carrier) {
      return call.toResult(carrier.returned);
    }
  }

  private Plan planOf(ResultMethod method, GuardedInvocation call) {
    JCacheOperation<?> operation =
        springInterceptor
            .getCacheOperationSource()
            .getCacheOperation(call.getMethod(), call.targetClass());
    boolean stores = operation != null && operation.getCacheAnnotation() instanceof CacheResult;
    return new Plan(
        stores, stores ? EntryConverter.of(method, inventory.types(), store, true) : null);
  }

  private final class InnerInvocation extends CachedInvocation {

    private final boolean storesReturnValue;

    InnerInvocation(MethodInvocation original, Plan plan) {
      super(original, inventory.types(), plan.converter());
      this.storesReturnValue = plan.storesReturnValue();
    }

    @Override
    public @Nullable Object proceed() throws Throwable {
      Object returned = proceedToEntry();
      Result.Err<?, ?> err = errIn(returned);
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
