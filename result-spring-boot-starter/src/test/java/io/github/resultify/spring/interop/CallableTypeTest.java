package io.github.resultify.spring.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.event.EventListener;
import org.springframework.core.ResolvableType;

/** A subtype of a named type is read by its view, even if it implements a wrapper's interface. */
class CallableTypeTest {

  interface Fallible {
    boolean failed();
  }

  record Attempt(boolean failed) implements Fallible, Callable<String> {
    @Override
    public String call() {
      return "value";
    }
  }

  static class View implements ResultView<Fallible> {
    @Override
    public Class<Fallible> type() {
      return Fallible.class;
    }

    @Override
    public Result<?, ?> toResult(Fallible attempt) {
      return attempt.failed() ? Result.err("no") : Result.ok("value");
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return ResolvableType.forClass(String.class);
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return ResolvableType.forClass(String.class);
    }
  }

  @EnableCaching
  static class Caching {}

  static class Service {
    @EventListener
    public Attempt on(UUID event) {
      return new Attempt(true);
    }

    @Cacheable("attempts")
    public Attempt attempt(boolean fails) {
      return new Attempt(fails);
    }
  }

  private final ApplicationContextRunner runner =
      new ApplicationContextRunner()
          .withConfiguration(TestApp.starter())
          .withUserConfiguration(Caching.class, Service.class)
          .withBean(CacheManager.class, ConcurrentMapCacheManager::new)
          .withPropertyValues("result.types=" + View.class.getName());

  @Test
  void failureFailsTheEvent() {
    runner.run(
        context ->
            assertThatThrownBy(() -> context.publishEvent(new UUID(0, 0)))
                .isInstanceOf(ErrException.class));
  }

  @Test
  void onlySuccessIsCached() {
    runner.run(
        context -> {
          Service service = context.getBean(Service.class);

          assertThat(service.attempt(false)).isSameAs(service.attempt(false));
          assertThat(service.attempt(true)).isNotSameAs(service.attempt(true));
        });
  }
}
