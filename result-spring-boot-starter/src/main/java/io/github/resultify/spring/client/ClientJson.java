package io.github.resultify.spring.client;

import io.github.resultify.spring.internal.json.JsonCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;

/** Finds the JSON library of a RestClient, which has no accessor for its converters. */
final class ClientJson {

  private static final boolean SPRING_7 =
      ClassUtils.hasMethod(RestClient.Builder.class, "configureMessageConverters", Consumer.class);

  private ClientJson() {}

  /** Modifies the builder, so pass a copy. */
  @SuppressWarnings("removal") // The way of Spring 6.
  static JsonCodec of(RestClient.Builder builder) {
    List<HttpMessageConverter<?>> converters = new ArrayList<>();
    if (SPRING_7) {
      Spring7.collect(builder, converters);
    } else {
      builder.messageConverters((Consumer<List<HttpMessageConverter<?>>>) converters::addAll);
    }
    return JsonCodec.of(
        converters.stream()
            .filter(converter -> converter.canRead(ProblemDetail.class, MediaType.APPLICATION_JSON))
            .findFirst()
            .orElse(null));
  }

  private static final class Spring7 {

    static void collect(RestClient.Builder builder, List<HttpMessageConverter<?>> into) {
      builder
          // Building the default factory would start an HTTP client.
          .requestFactory(new SimpleClientHttpRequestFactory())
          .configureMessageConverters(
              converters -> converters.configureMessageConverters(into::add))
          .build();
      if (into.isEmpty()) {
        // Spring 7.0 leaves its defaults out once there is a configurer, even one that only looks.
        HttpMessageConverters.forClient().registerDefaults().build().forEach(into::add);
      }
    }
  }
}
