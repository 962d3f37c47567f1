package io.github.resultify.spring.origins;

import io.github.resultify.internal.Origins;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.ConfigurableEnvironment;

/** Records where each Err is made. Switched by {@code result.origins.enabled}. */
@AutoConfiguration
final class ResultOriginsAutoConfiguration {

  /**
   * Devtools adds this property source only where it is active, which is not in a packaged
   * application.
   */
  private static final String DEVTOOLS = "devtools";

  /** Errs know no context, so recording is on for the whole JVM until this bean is destroyed. */
  @Bean
  @Lazy(false)
  DisposableBean resultifyOrigins(ConfigurableEnvironment environment) {
    if (!environment.getProperty(
        Origins.PROPERTY, Boolean.class, environment.getPropertySources().contains(DEVTOOLS))) {
      return () -> {};
    }
    Origins.start();
    return Origins::stop;
  }
}
