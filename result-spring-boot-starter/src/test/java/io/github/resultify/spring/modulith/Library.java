package io.github.resultify.spring.modulith;

import io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.context.MessageSourceAutoConfiguration;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;

/** Marks the root of two modules. Tests start {@link Parts}, which has less auto-configuration. */
@SpringBootApplication
public class Library {

  /** A status key and a message key of each module, which differ by one letter. */
  public static final String NO_BOOK = "result.web.statuses.no_book=404";

  public static final String NO_BOOKS = "result.web.statuses.no_books=409";
  public static final String MESSAGES = "spring.messages.basename=mistakes/modules";

  @ComponentScan(
      basePackages = {
        "io.github.resultify.spring.modulith.catalog",
        "io.github.resultify.spring.modulith.loans"
      },
      excludeFilters =
          @ComponentScan.Filter(type = FilterType.CUSTOM, classes = TypeExcludeFilter.class))
  @ImportAutoConfiguration({
    MessageSourceAutoConfiguration.class,
    WebMvcAutoConfiguration.class,
    ResultWebMvcAutoConfiguration.class
  })
  @AutoConfigurationPackage
  public static class Parts {}
}
