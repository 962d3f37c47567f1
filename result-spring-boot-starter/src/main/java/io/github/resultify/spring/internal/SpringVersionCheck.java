package io.github.resultify.spring.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.AotDetector;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Stops start-up on a Spring Framework older than 6.2, before any auto-configuration is read. This
 * class and {@link SetupException} may only use what Spring Boot 3.0 has.
 */
final class SpringVersionCheck
    implements ApplicationContextInitializer<ConfigurableApplicationContext> {

  @Override
  public void initialize(ConfigurableApplicationContext context) {
    // The build has run this check, and a native image cannot find every class by its name.
    if (AotDetector.useGeneratedArtifacts()) {
      return;
    }
    ClassLoader loader = context.getClassLoader();
    check(
        "spring-context",
        "org.springframework.context.ApplicationContext",
        "org.springframework.context.annotation.Fallback",
        loader);
    // Gradle can raise the modules that the starter's POM names, and leave this one behind.
    check(
        "spring-web",
        "org.springframework.http.HttpMessage",
        "org.springframework.http.converter.SmartHttpMessageConverter",
        loader);
  }

  /** Looks for a class that came with 6.2, because a repackaged jar may not state its version. */
  private static void check(
      String module, String alwaysThere, String since62, @Nullable ClassLoader loader) {
    if (!ClassUtils.isPresent(since62, loader) && ClassUtils.isPresent(alwaysThere, loader)) {
      String version =
          ClassUtils.resolveClassName(alwaysThere, loader).getPackage().getImplementationVersion();
      throw new SetupException(
          "Resultify needs Spring Framework 6.2 or later, but this application has "
              + module
              + " "
              + Objects.requireNonNullElse(version, "in an older version"),
          "Upgrade to Spring Boot 3.4 or later, or remove result-spring-boot-starter."
              + " The Result type itself, in result-core, needs no Spring.");
    }
  }
}
