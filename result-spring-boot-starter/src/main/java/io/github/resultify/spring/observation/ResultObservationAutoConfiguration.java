package io.github.resultify.spring.observation;

import io.github.resultify.spring.internal.status.StatusTable;
import io.micrometer.observation.ObservationFilter;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;

/**
 * Adds an Err's code to {@code http.server.requests}. Switched by {@code
 * result.observation.enabled}.
 */
@AutoConfiguration(afterName = "io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration")
@ConditionalOnClass(ObservationFilter.class)
@ConditionalOnBean(name = "resultStatusTable")
@ConditionalOnBooleanProperty(name = "result.observation.enabled", matchIfMissing = true)
public final class ResultObservationAutoConfiguration {

  ResultObservationAutoConfiguration() {}

  @Bean
  ErrorTag resultErrorTag(StatusTable resultStatusTable) {
    return new ErrorTag(resultStatusTable);
  }
}
