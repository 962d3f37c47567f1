package io.github.resultify.spring.test;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** A context with what Boot makes of an application's configuration files. */
final class ConfiguredContext {

  /** By name, as Boot 4 moved them and Jackson is optional. */
  private static final List<String> AUTO_CONFIGURATIONS =
      List.of(
          "org.springframework.boot.autoconfigure.context.MessageSourceAutoConfiguration",
          "io.github.resultify.spring.jackson.ResultJacksonAutoConfiguration",
          "io.github.resultify.spring.jackson2.ResultJackson2AutoConfiguration",
          "org.springframework.boot.autoconfigure.jackson.JacksonAutoConfiguration",
          "org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration",
          "org.springframework.boot.jackson2.autoconfigure.Jackson2AutoConfiguration");

  private ConfiguredContext() {}

  /** Returns one that also has the beans and the properties of a parent, which come first. */
  static ApplicationContext of(@Nullable ApplicationContext parent, String... properties) {
    AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    context.setParent(parent);
    context.getBeanFactory().setConversionService(new ApplicationConversionService());
    context
        .getEnvironment()
        .getPropertySources()
        .addFirst(new MapPropertySource("results", pairs(properties)));
    ConfigDataEnvironmentPostProcessor.applyTo(context.getEnvironment());
    ConfigurationPropertySources.attach(context.getEnvironment());
    context.register(Imports.class);
    context.refresh();
    return context;
  }

  private static Map<String, Object> pairs(String... properties) {
    Map<String, Object> pairs = new LinkedHashMap<>();
    for (String property : properties) {
      String[] pair = property.split("=", 2);
      Assert.isTrue(
          pair.length == 2, () -> "'" + property + "' is not a property; write key=value");
      pairs.put(pair[0].strip(), pair[1].strip());
    }
    return pairs;
  }

  @Import(Selector.class)
  static final class Imports {}

  /** Imports by name, so that conditions are read before a class is loaded. */
  static final class Selector implements ImportSelector {
    @Override
    public String[] selectImports(AnnotationMetadata metadata) {
      return AUTO_CONFIGURATIONS.stream()
          .filter(
              name ->
                  new ClassPathResource(ClassUtils.convertClassNameToResourcePath(name) + ".class")
                      .exists())
          .toArray(String[]::new);
    }
  }
}
