package io.github.resultify.spring.tracing;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.micrometer.tracing.Tracer;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.ErrorResponse;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Gives every problem the member {@code traceId}. Switched on by {@code
 * result.web.include-trace-id}.
 */
@AutoConfiguration
@ConditionalOnProperty(name = "result.web.include-trace-id", havingValue = "true")
final class ResultTracingAutoConfiguration {

  private static final String TRACER = "io.micrometer.tracing.Tracer";

  @Bean
  @ConditionalOnMissingClass(TRACER)
  SmartInitializingSingleton resultifyTracingCheck(BeanFactory beans) {
    return () ->
        ResultInventory.of(beans)
            .report()
            .warn(
                Topic.WEB,
                "result.web.include-trace-id is true, but the application lacks Micrometer Tracing, so no problem has a traceId. Add a tracer, such as that for Brave or OpenTelemetry.");
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = {TRACER, "org.springframework.web.ErrorResponse"})
  static class ResultTracerConfiguration {

    @Bean
    MicrometerTraceIds resultifyTraceIds(ObjectProvider<Tracer> tracer) {
      return new MicrometerTraceIds(
          SingletonSupplier.of(() -> tracer.getIfUnique(() -> Tracer.NOOP)));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(WebMvcConfigurer.class)
    static class ResultWebMvcTracingConfiguration {
      @Bean
      WebMvcConfigurer resultifyMvcTraceIds(MicrometerTraceIds ids) {
        return new WebMvcConfigurer() {
          @Override
          public void addErrorResponseInterceptors(List<ErrorResponse.Interceptor> interceptors) {
            interceptors.add(ids);
          }
        };
      }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(WebFluxConfigurer.class)
    static class ResultWebFluxTracingConfiguration {
      @Bean
      WebFluxConfigurer resultifyWebFluxTraceIds(MicrometerTraceIds ids) {
        return new WebFluxConfigurer() {
          @Override
          public void addErrorResponseInterceptors(List<ErrorResponse.Interceptor> interceptors) {
            interceptors.add(ids);
          }
        };
      }
    }
  }
}
