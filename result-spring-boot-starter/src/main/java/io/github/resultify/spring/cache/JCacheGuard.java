package io.github.resultify.spring.cache;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.advice.ErrCarrier;
import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.shape.ReturnedErr;
import io.github.resultify.spring.internal.shape.Wrapper;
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

/** Stands in for Spring's JCache interceptor on methods that can give an Err. */
final class JCacheGuard implements MethodInterceptor {

  private final JCacheInterceptor spring;

  private final Supplier<JCacheInterceptor> carrying;

  JCacheGuard(JCacheInterceptor spring) {
    this.spring = spring;
    this.carrying = SingletonSupplier.of(() -> new Carrying(spring));
  }

  @Override
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    Class<?> type = invocation.getMethod().getReturnType();
    if (!type.isAssignableFrom(Result.Err.class) && Wrapper.of(type) == null) {
      return spring.invoke(invocation);
    }
    try {
      return carrying.get().invoke(new Inside(invocation));
    } catch (ErrCarrier carrier) {
      return carrier.returned;
    }
  }

  private final class Inside extends GuardedInvocation {
    Inside(MethodInvocation original) {
      super(original);
    }

    @Override
    public @Nullable Object proceed() throws Throwable {
      Object returned = original.proceed();
      Result.Err<?, ?> err = ReturnedErr.in(returned);
      boolean workStands = err != null && isMarked(CommitOnErr.class, err.error());
      if (err == null || (workStands && !storesReturnValue())) {
        return returned;
      }
      throw new ErrCarrier(requireNonNull(returned));
    }

    /** JCache's {@code @CachePut} stores an argument. */
    private boolean storesReturnValue() {
      JCacheOperation<?> operation =
          spring.getCacheOperationSource().getCacheOperation(getMethod(), targetClass());
      return operation != null && operation.getCacheAnnotation() instanceof CacheResult;
    }
  }

  /** Throws a carrier bare. As a method's exception, it would be stored in an exception cache. */
  private static final class Carrying extends JCacheInterceptor {
    Carrying(JCacheInterceptor spring) {
      super(spring::getErrorHandler);
      setCacheOperationSource(spring.getCacheOperationSource());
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
