package io.github.resultify.spring.internal.slice;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationImportSelector;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Selects the starter's auto-configurations and no others. Boot sorts them together with those of
 * the slice, and applies the slice's {@code excludeAutoConfiguration} to them.
 */
final class StarterImportSelector extends AutoConfigurationImportSelector {

  @Override
  protected List<String> getCandidateConfigurations(
      AnnotationMetadata metadata, @Nullable AnnotationAttributes attributes) {
    return super.getCandidateConfigurations(metadata, attributes).stream()
        .filter(name -> name.startsWith("io.github.resultify.spring."))
        .toList();
  }

  @Override
  protected @Nullable AnnotationAttributes getAttributes(AnnotationMetadata metadata) {
    return null;
  }

  @Override
  protected Set<String> getExclusions(
      AnnotationMetadata metadata, @Nullable AnnotationAttributes attributes) {
    return Set.copyOf(getExcludeAutoConfigurationsProperty());
  }

  /** An exclusion that is not among the candidates is that of another library. */
  @Override
  protected void handleInvalidExcludes(List<String> invalidExcludes) {}
}
