package io.github.resultify.spring.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.http.converter.SmartHttpMessageConverter;

/** The compatibility application has the test on a real Boot 3.3. */
class SpringVersionCheckTest {

  static class Empty {}

  private static ConfigurableApplicationContext start(ClassLoader loader) {
    return new SpringApplicationBuilder(new DefaultResourceLoader(loader), Empty.class)
        .web(WebApplicationType.NONE)
        .run();
  }

  @Test
  void oldWebModuleBesideANewCoreIsNamed() {
    assertThatThrownBy(() -> start(new FilteredClassLoader(SmartHttpMessageConverter.class)))
        .isInstanceOf(SetupException.class)
        .hasMessageContainingAll("Spring Framework 6.2", "spring-web", "Spring Boot 3.4");
  }

  @Test
  void absentWebModuleIsNotTooOld() {
    try (var context = start(new FilteredClassLoader("org.springframework.http"))) {
      assertThat(context.isRunning()).isTrue();
    }
  }
}
