package io.github.resultify.spring.cache;

import org.aopalliance.aop.Advice;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.cache.interceptor.CacheInterceptor;

/** Makes the guards, and tells them when start-up is over; until then Spring caches nothing. */
final class CacheGuards implements SmartInitializingSingleton {

  private final BeanFactory beans;
  private final CacheStore store;

  private volatile boolean started;

  CacheGuards(BeanFactory beans, CacheStore store) {
    this.store = store;
    this.beans = beans;
  }

  Advice guard(Advice advice) {
    return advice instanceof CacheInterceptor springInterceptor
        ? new CacheGuard(springInterceptor, beans, store, () -> started)
        : advice;
  }

  @Override
  public void afterSingletonsInstantiated() {
    started = true;
  }
}
