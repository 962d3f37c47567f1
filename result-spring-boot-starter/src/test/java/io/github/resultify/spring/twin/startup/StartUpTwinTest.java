package io.github.resultify.spring.twin.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.Actuators;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.XmlAdvisors;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.module.SimpleModule;

/** Starts an application that has no Result with the starter and without it. */
@ExtendWith(OutputCaptureExtension.class)
class StartUpTwinTest {

  enum Stack {
    MVC,
    WEBFLUX
  }

  enum Wiring {
    ANNOTATIONS,
    XML
  }

  enum Initialization {
    EAGER,
    LAZY
  }

  @EnableCaching
  @EnableTransactionManagement
  static class ByAnnotations {}

  /** Sees every bean that is created after the post-processors. */
  static class Witness implements BeanPostProcessor {
    final List<String> seen = new CopyOnWriteArrayList<>();

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      seen.add(name);
      return bean;
    }
  }

  static class Parts {
    @Bean
    static Witness witness() {
      LogFactory.getLog(Witness.class).warn("The witness has started");
      return new Witness();
    }

    @Bean
    CacheManager cacheManager() {
      return new ConcurrentMapCacheManager();
    }

    @Bean
    PlatformTransactionManager transactionManager() {
      return new JdbcTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
    }

    @Bean
    WebMvcConfigurer servletSettings() {
      return new WebMvcConfigurer() {};
    }

    @Bean
    WebFluxConfigurer reactiveSettings() {
      return new WebFluxConfigurer() {};
    }

    @Bean
    JacksonModule jsonSettings() {
      return new SimpleModule();
    }

    /** A laboratory might choose these names. */
    @Bean({
      "resultsEndpoint",
      "resultOperations",
      "resultInventory",
      "resultProblems",
      "resultAdapters"
    })
    Object results() {
      return new Object();
    }
  }

  @RestController
  static class Books {
    @GetMapping("/book")
    @Transactional
    @Cacheable("books")
    public String book() {
      return "Emma";
    }

    /** Spring reports that these two are ambiguous only when the controller throws. */
    @ExceptionHandler
    public String first(IOException failure) {
      return "first";
    }

    @ExceptionHandler
    public String second(IOException failure) {
      return "second";
    }
  }

  /**
   * On WebFlux, the start-up check lists the advice through Spring, which creates even a lazy one.
   */
  @Lazy(false)
  @RestControllerAdvice
  static class Advice {
    @ExceptionHandler
    String handle(Exception failure) {
      return "failed";
    }
  }

  /**
   * The application's beans in the order of their creation, those that its post-processor has seen,
   * and the warnings.
   */
  private record StartUp(
      List<String> created, List<String> processed, List<String> warnings, String answer) {}

  static List<Combination> setUps() {
    return Pairs.of(Stack.class, Wiring.class, Initialization.class);
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void starterChangesNothing(Combination setUp, CapturedOutput log) {
    StartUp without = startUp(setUp, TestApp.WITHOUT_STARTER, log);
    assertThat(without.warnings()).contains("The witness has started");
    assertThat(startUp(setUp, "with-starter", log)).isEqualTo(without);
  }

  private static StartUp startUp(Combination setUp, String starter, CapturedOutput log) {
    Object[] parts = {
      Books.class,
      Advice.class,
      Parts.class,
      setUp.has(Wiring.XML) ? XmlAdvisors.class : ByAnnotations.class,
      Actuators.class,
      Actuators.EXPOSE_ALL,
      "spring.main.lazy-initialization=" + setUp.has(Initialization.LAZY),
      starter
    };
    int before = log.length();
    try (TestApp app = setUp.has(Stack.MVC) ? TestApp.start(parts) : TestApp.startReactive(parts)) {
      List<String> warnings =
          log.toString()
              .substring(before)
              .lines()
              .filter(line -> line.matches(".* (WARN|ERROR) .*"))
              .map(line -> line.substring(line.indexOf(" : ") + 3))
              .toList();
      ConfigurableListableBeanFactory beans = app.context().getBeanFactory();
      return new StartUp(
          ownOf(List.of(beans.getSingletonNames()), beans),
          ownOf(app.bean(Witness.class).seen, beans),
          warnings,
          app.get("/book").body());
    }
  }

  private static List<String> ownOf(List<String> names, ConfigurableListableBeanFactory beans) {
    return names.stream()
        .filter(
            name ->
                name.startsWith("startUpTwinTest")
                    || (beans.containsBeanDefinition(name)
                        && String.valueOf(beans.getBeanDefinition(name).getFactoryBeanName())
                            .startsWith("startUpTwinTest")))
        .toList();
  }
}
