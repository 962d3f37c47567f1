package io.github.resultify.spring.internal.slice;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;

/**
 * Adds the starter's auto-configurations to every test slice, where their conditions decide as they
 * do in the application. Slices differ in name between Boot's versions, and libraries add their
 * own, but each one switches auto-configuration off with the same annotation.
 */
final class SliceContextCustomizerFactory implements ContextCustomizerFactory {

  private static final String OVERRIDE =
      "org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration";

  @Override
  public @Nullable ContextCustomizer createContextCustomizer(
      Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
    MergedAnnotations annotations =
        MergedAnnotations.search(MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
            .withEnclosingClasses(TestContextAnnotationUtils::searchEnclosingClass)
            .from(testClass);
    MergedAnnotation<?> override = annotations.get(OVERRIDE);
    // Code that was generated ahead of time has the beans already.
    if (!override.isPresent()
        || override.getBoolean("enabled")
        || AotDetector.useGeneratedArtifacts()) {
      return null;
    }
    return new AddStarter(
        annotations.stream(ImportAutoConfiguration.class)
            .flatMap(imports -> Stream.of(imports.getClassArray("exclude")))
            .collect(Collectors.toSet()));
  }

  /**
   * Tests share a context if their customizers are equal. Boot's own key leaves out an exclusion
   * that is not among the slice's imports, so this record holds the exclusions.
   */
  private record AddStarter(Set<Class<?>> excluded) implements ContextCustomizer {

    @Override
    public void customizeContext(
        ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
      RootBeanDefinition definition = new RootBeanDefinition(StarterImports.class);
      definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
      ((BeanDefinitionRegistry) context.getBeanFactory())
          .registerBeanDefinition(StarterImports.class.getName(), definition);
    }
  }

  @Import(StarterImportSelector.class)
  static final class StarterImports {}
}
