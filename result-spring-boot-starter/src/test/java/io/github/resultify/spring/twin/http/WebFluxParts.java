package io.github.resultify.spring.twin.http;

import io.github.resultify.Result;
import io.github.resultify.spring.twin.http.Work.Ending;
import io.github.resultify.spring.twin.http.Work.Item;
import io.github.resultify.spring.twin.http.Work.OnLoan;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.reactive.CorsWebFilter;
import org.springframework.web.cors.reactive.UrlBasedCorsConfigurationSource;
import org.springframework.web.reactive.config.CorsRegistry;
import org.springframework.web.reactive.config.EnableWebFlux;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerRequest;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.WebExceptionHandler;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;

/** What the set-ups need of WebFlux. */
final class WebFluxParts {

  private WebFluxParts() {}

  static class Routes {
    @Bean
    RouterFunction<ServerResponse> routes(Work work) {
      List<Item> items = List.of(Catalogue.BOOK);
      return RouterFunctions.route()
          .route(
              request -> request.path().equals("/simple/route"),
              request -> {
                List<Item> found = work.plain(endingOf(request), items);
                return found == null
                    ? tagged().build()
                    : tagged().bodyValue(found, new ParameterizedTypeReference<List<Item>>() {});
              })
          .route(
              request -> request.path().equals("/result/route"),
              request ->
                  tagged()
                      .bodyValue(
                          work.result(endingOf(request), items),
                          new ParameterizedTypeReference<Result<List<Item>, OnLoan>>() {}))
          .build();
    }

    private static ServerResponse.BodyBuilder tagged() {
      return ServerResponse.ok().eTag("1");
    }

    private static Ending endingOf(ServerRequest request) {
      return Ending.valueOf(request.queryParam("ending").orElseThrow());
    }
  }

  @EnableWebFlux
  static class Enabled {}

  static class CorsMappings implements WebFluxConfigurer {
    @Override
    public void addCorsMappings(CorsRegistry registry) {
      registry.addMapping("/**");
    }
  }

  static class CorsByFilter {
    @Bean
    CorsWebFilter corsFilter() {
      UrlBasedCorsConfigurationSource source = new UrlBasedCorsConfigurationSource();
      source.registerCorsConfiguration("/**", new CorsConfiguration().applyPermitDefaultValues());
      return new CorsWebFilter(source);
    }
  }

  @ControllerAdvice
  static class EntityAdvice
      extends org.springframework.web.reactive.result.method.annotation
          .ResponseEntityExceptionHandler {}

  /** Answers one exception, after Spring's own exception handlers have had their turn. */
  static class LastResort {
    @Bean
    @org.springframework.core.annotation.Order(-1)
    WebExceptionHandler lastResort() {
      return (web, failure) -> {
        if (!(failure instanceof Work.Handled)) {
          return Mono.error(failure);
        }
        web.getResponse().setRawStatusCode(418);
        return web.getResponse().setComplete();
      };
    }
  }

  /** Refuses a request with an answer of its own. */
  static class Gate {
    @Bean
    WebFilter gate() {
      return (web, chain) -> {
        if (web.getRequest().getHeaders().getFirst("X-Blocked") == null) {
          return chain.filter(web);
        }
        web.getResponse().setRawStatusCode(400);
        web.getResponse().getHeaders().setContentType(MediaType.TEXT_PLAIN);
        return web.getResponse()
            .writeWith(
                Mono.just(
                    web.getResponse()
                        .bufferFactory()
                        .wrap("blocked".getBytes(StandardCharsets.UTF_8))));
      };
    }
  }
}
