package io.github.resultify.spring.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.event.ResultEventAutoConfiguration;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.test.context.web.WebAppConfiguration;

/** A feature that is not a slice's subject, here events, works in it as in the application. */
class AnySliceTest {

  record Ordered() {}

  static class Stock {
    @EventListener
    Result<Void, String> reserve(Ordered event) {
      return Result.err("sold out");
    }
  }

  @Import(Stock.class)
  abstract static class WithStarter {
    @Test
    void listenersErrReachesThePublisher(@Autowired ApplicationContext context) {
      assertThatThrownBy(() -> context.publishEvent(new Ordered()))
          .isInstanceOf(ErrException.class);
    }
  }

  abstract static class WithoutEvents {
    @Test
    void featureIsAbsent(@Autowired ApplicationContext context) {
      assertThat(context.getBeanNamesForType(ResultEventAutoConfiguration.class)).isEmpty();
    }
  }

  @Nested
  @WebMvcTest
  class Mvc extends WithStarter {}

  @Nested
  @WebFluxTest
  class WebFlux extends WithStarter {}

  @Nested
  @JsonTest
  @WebAppConfiguration
  class ServletContextWithoutMvc extends WithStarter {}

  @Nested
  @SpringBootTest(properties = "spring.main.web-application-type=reactive")
  @OverrideAutoConfiguration(enabled = false)
  class HomeMadeSlice extends WithStarter {
    @Test
    void noOtherLibraryIsConfigured(@Autowired ApplicationContext context) {
      assertThat(context.getBeanNamesForAnnotation(AutoConfiguration.class))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("io.github.resultify."));
    }
  }

  @Nested
  @JsonTest(excludeAutoConfiguration = ResultEventAutoConfiguration.class)
  class ExcludedByTheSlice extends WithoutEvents {}

  @Nested
  @JsonTest(
      properties =
          "spring.autoconfigure.exclude=io.github.resultify.spring.event.ResultEventAutoConfiguration,"
              + "org.springframework.boot.autoconfigure.aop.AopAutoConfiguration")
  class ExcludedByProperty extends WithoutEvents {}

  @Nested
  @SpringBootTest(classes = Stock.class)
  class NoSlice extends WithoutEvents {}
}
