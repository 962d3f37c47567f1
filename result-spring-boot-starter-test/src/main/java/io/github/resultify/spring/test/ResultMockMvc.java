package io.github.resultify.spring.test;

import org.springframework.context.ApplicationContext;
import org.springframework.test.web.servlet.setup.MockMvcConfigurer;

/**
 * Makes a MockMvc from {@code MockMvcBuilders.standaloneSetup} or {@code routerFunctions} answer a
 * Result as the application does: an Ok with its value, and an Err with a problem. Unless the test
 * sets message converters of its own, JSON is written as the application writes it.
 *
 * <pre>{@code
 * MockMvc mvc =
 *     MockMvcBuilders.standaloneSetup(new OrderController())
 *         .apply(ResultMockMvc.results("result.web.statuses.NoOrder=404"))
 *         .build();
 *
 * mvc.perform(get("/orders/7")).andExpect(status().isNotFound());
 * }</pre>
 *
 * @since 0.2.0
 */
public final class ResultMockMvc {

  private ResultMockMvc() {}

  /**
   * Takes statuses, messages and Jackson's settings from the application's configuration files.
   *
   * @param properties {@code key=value} pairs that override those files
   */
  public static MockMvcConfigurer results(String... properties) {
    return new StandaloneResults(ConfiguredContext.of(null, properties));
  }

  /**
   * Takes a context's properties, messages, mappers, customizers and error format. One that Boot
   * has not started gets the configuration files too.
   */
  public static MockMvcConfigurer results(ApplicationContext context) {
    boolean booted = context.containsBean("springApplicationArguments");
    return new StandaloneResults(booted ? context : ConfiguredContext.of(context));
  }
}
