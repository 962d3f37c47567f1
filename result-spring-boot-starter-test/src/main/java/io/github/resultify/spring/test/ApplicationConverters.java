package io.github.resultify.spring.test;

import java.util.List;
import org.springframework.context.ApplicationContext;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import tools.jackson.databind.json.JsonMapper;

/** The message converters of an application, or Spring's defaults with the application's mapper. */
final class ApplicationConverters extends WebMvcConfigurationSupport {

  private ApplicationConverters() {}

  static List<HttpMessageConverter<?>> of(ApplicationContext application) {
    if (application.containsBean("requestMappingHandlerAdapter")) {
      return application
          .getBean("requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class)
          .getMessageConverters();
    }
    return new ApplicationConverters()
        .getMessageConverters().stream()
            .<HttpMessageConverter<?>>map(
                converter ->
                    switch (converter.getClass().getSimpleName()) {
                      case "JacksonJsonHttpMessageConverter" -> Jackson3.of(application, converter);
                      case "MappingJackson2HttpMessageConverter" ->
                          Jackson2.of(application, converter);
                      default -> converter;
                    })
            .toList();
  }

  /** Apart, as each line is optional. */
  private static final class Jackson3 {
    static HttpMessageConverter<?> of(
        ApplicationContext application, HttpMessageConverter<?> standard) {
      JsonMapper mapper = application.getBeanProvider(JsonMapper.class).getIfUnique();
      return mapper != null ? new JacksonJsonHttpMessageConverter(mapper) : standard;
    }
  }

  private static final class Jackson2 {
    @SuppressWarnings("removal") // The converter of Boot 3.5.
    static HttpMessageConverter<?> of(
        ApplicationContext application, HttpMessageConverter<?> standard) {
      com.fasterxml.jackson.databind.ObjectMapper mapper =
          application
              .getBeanProvider(com.fasterxml.jackson.databind.ObjectMapper.class)
              .getIfUnique();
      return mapper != null
          ? new org.springframework.http.converter.json.MappingJackson2HttpMessageConverter(mapper)
          : standard;
    }
  }
}
