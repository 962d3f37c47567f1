package io.github.resultify.spring.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.springframework.aot.AotDetector;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.SpringProperties;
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

  /** A native image finds only those classes by name that have a reflection hint. */
  @Test
  void applicationThatWasProcessedAheadOfTimeIsNotCheckedAgain() {
    GenericApplicationContext context = new GenericApplicationContext();
    context.setClassLoader(new FilteredClassLoader(SmartHttpMessageConverter.class));
    SpringProperties.setFlag(AotDetector.AOT_ENABLED);
    try {
      assertThatCode(() -> new SpringVersionCheck().initialize(context)).doesNotThrowAnyException();
    } finally {
      SpringProperties.setProperty(AotDetector.AOT_ENABLED, null);
    }
  }

  @Test
  void absentWebModuleIsNotTooOld() {
    try (var context = start(new FilteredClassLoader("org.springframework.http"))) {
      assertThat(context.isRunning()).isTrue();
    }
  }
}
