package io.github.resultify.spring.internal.contract;

import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.config.CacheManagementConfigUtils;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.jmx.export.annotation.ManagedOperation;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.messaging.simp.annotation.SubscribeMapping;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.config.TransactionManagementConfigUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;

class PlaceCheckTest {

  private final ApplicationContextRunner runner =
      new ApplicationContextRunner().withConfiguration(TestApp.starter());

  @MessageMapping
  @Retention(RetentionPolicy.RUNTIME)
  @interface OtherBrokersListener {}

  interface Handling<T> {
    @OtherBrokersListener
    Result<T, String> handle(T message);
  }

  @MessageMapping("/chat")
  static class Listener implements Handling<String> {
    @Override
    public Result<String, String> handle(String message) {
      return ok(message);
    }

    @OtherBrokersListener
    private CompletableFuture<Result<String, String>> later() {
      return null;
    }

    @org.springframework.context.event.EventListener(String.class)
    Result<CompletableFuture<String>, String> insideOut() {
      return null;
    }

    @OtherBrokersListener
    String plain() {
      return "";
    }

    Result<String, String> notAListener() {
      return ok("");
    }
  }

  @FeignClient("shop")
  interface Remote {
    Result<String, String> find();
  }

  @Transactional
  static class Service {
    @Cacheable("c")
    Result<String, String> bare() {
      return ok("");
    }

    @Cacheable("c")
    CompletableFuture<Result<String, String>> future() {
      return null;
    }
  }

  static class Lifecycle {
    @PostConstruct
    Result<Void, String> load() {
      return Result.err("no data");
    }

    @PreDestroy
    Result<Void, String> flush() {
      return Result.err("disk full");
    }

    Result<Void, String> open() {
      return Result.err("refused");
    }

    Result<Void, String> open(String notTheInitMethod) {
      return ok();
    }

    public Result<Void, String> close() {
      return Result.err("busy");
    }
  }

  static class LifecycleBeans {
    @Bean(initMethod = "open")
    Lifecycle named() {
      return new Lifecycle();
    }

    @Bean
    Lifecycle plain() {
      return new Lifecycle();
    }
  }

  static class Annotated {
    @EntityMapping
    Result<String, String> book() {
      return ok("");
    }

    @SubscribeMapping("/prices")
    Result<String, String> prices() {
      return ok("");
    }

    @ManagedOperation
    public Result<String, String> reindex() {
      return ok("");
    }

    @ModelAttribute("owner")
    Result<String, String> owner() {
      return ok("");
    }

    @GetMapping("/pet")
    @ModelAttribute("pet")
    Result<String, String> handler() {
      return ok("");
    }
  }

  static class OrdinaryFunction {
    @Bean
    Function<String, Result<String, String>> parse() {
      return Result::ok;
    }
  }

  @Test
  void initAndDestroyMethodsAreNamedOnceWhetherAnnotatedNamedOrInferred() {
    assertThat(warnings(runner.withUserConfiguration(LifecycleBeans.class)))
        .satisfiesExactlyInAnyOrder(
            warning -> assertThat(warning).contains("Lifecycle.load()", "counts as initialized"),
            warning -> assertThat(warning).contains("Lifecycle.open()", "counts as initialized"),
            warning -> assertThat(warning).contains("Lifecycle.flush()", "destroy"),
            warning -> assertThat(warning).contains("Lifecycle.close()", "destroy"));
  }

  @Test
  void methodsThatSpringDoesNotCallOnAComponentAreNotNamed() {
    assertThat(warnings(runner.withBean(Lifecycle.class)))
        .hasSize(2)
        .noneMatch(warning -> warning.contains("open()") || warning.contains("close()"));
  }

  @Test
  void annotationsWithoutAHookAreNamed() {
    assertThat(warnings(runner.withBean(Annotated.class)))
        .satisfiesExactlyInAnyOrder(
            warning -> assertThat(warning).contains("Annotated.book()", "entity"),
            warning -> assertThat(warning).contains("Annotated.prices()", "subscriber"),
            warning -> assertThat(warning).contains("Annotated.reindex()", "JMX"),
            warning -> assertThat(warning).contains("Annotated.owner()", "model"));
  }

  @Test
  void functionBeanIsOrdinaryWithoutSpringCloudFunction() {
    assertThat(warnings(runner.withUserConfiguration(OrdinaryFunction.class))).isEmpty();
  }

  private static List<String> warnings(ApplicationContextRunner runner) {
    return LogCapture.of(() -> runner.run(context -> assertThat(context).hasNotFailed()))
        .starterEntries();
  }

  @Test
  void listenerIsNamedOnceWithItsFateAndTheMend() {
    assertThat(
            warnings(
                runner
                    .withBean("first", Listener.class)
                    .withBean(
                        "second", Listener.class, Listener::new, bean -> bean.setLazyInit(true))))
        .hasSize(3)
        .anyMatch(
            warning -> warning.contains("Listener.insideOut()") && warning.contains("inside out"))
        .filteredOn(
            warning ->
                warning.startsWith("WARN")
                    && warning.contains("counts as handled")
                    && warning.contains("orThrow()"))
        .anyMatch(warning -> warning.contains("Listener.handle()"))
        .anyMatch(warning -> warning.contains("Listener.later()"));
  }

  @Test
  void feignClientIsNamedByItsInterface() {
    Remote remote =
        (Remote)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Remote.class},
                (proxy, method, arguments) -> method.invoke(this, arguments));

    assertThat(warnings(runner.withBean(Remote.class, () -> remote)))
        .singleElement()
        .asString()
        .contains("Remote.find()", "@HttpExchange");
  }

  @Test
  void weavingModeIsReportedButProxiesAreNot() {
    ApplicationContextRunner withService = runner.withBean(Service.class);

    assertThat(warnings(withService)).isEmpty();
    assertThat(
            warnings(
                withService
                    .withBean(
                        TransactionManagementConfigUtils.TRANSACTION_ASPECT_BEAN_NAME, Object.class)
                    .withBean(CacheManagementConfigUtils.CACHE_ASPECT_BEAN_NAME, Object.class)))
        .hasSize(2)
        .allSatisfy(
            warning ->
                assertThat(warning).contains("transaction commits", "it is cached", "ASPECTJ"));
  }
}
