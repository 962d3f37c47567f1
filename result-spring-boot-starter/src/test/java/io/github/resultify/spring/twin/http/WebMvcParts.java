package io.github.resultify.spring.twin.http;

import io.github.resultify.Result;
import io.github.resultify.spring.twin.http.Work.Ending;
import io.github.resultify.spring.twin.http.Work.Item;
import io.github.resultify.spring.twin.http.Work.OnLoan;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.UrlBasedCorsConfigurationSource;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/** What the set-ups need of Spring MVC. */
final class WebMvcParts {

  private WebMvcParts() {}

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
                    : tagged().body(found, new ParameterizedTypeReference<List<Item>>() {});
              })
          .route(
              request -> request.path().equals("/result/route"),
              request ->
                  tagged()
                      .body(
                          work.result(endingOf(request), items),
                          new ParameterizedTypeReference<Result<List<Item>, OnLoan>>() {}))
          .build();
    }

    private static ServerResponse.BodyBuilder tagged() {
      return ServerResponse.ok().eTag("1");
    }

    private static Ending endingOf(ServerRequest request) {
      return Ending.valueOf(request.param("ending").orElseThrow());
    }
  }

  @EnableWebMvc
  static class Enabled {}

  static class CorsMappings implements WebMvcConfigurer {
    @Override
    public void addCorsMappings(CorsRegistry registry) {
      registry.addMapping("/**");
    }
  }

  static class CorsByFilter {
    @Bean
    CorsFilter corsFilter() {
      UrlBasedCorsConfigurationSource source = new UrlBasedCorsConfigurationSource();
      source.registerCorsConfiguration("/**", new CorsConfiguration().applyPermitDefaultValues());
      return new CorsFilter(source);
    }
  }

  @ControllerAdvice
  static class EntityAdvice
      extends org.springframework.web.servlet.mvc.method.annotation
          .ResponseEntityExceptionHandler {}

  /** Answers one exception, after Spring's own resolvers have had their turn. */
  static class LastResort {
    @Bean
    HandlerExceptionResolver lastResort() {
      return (request, response, handler, failure) -> {
        if (!(failure instanceof Work.Handled)) {
          return null;
        }
        response.setStatus(418);
        return new ModelAndView();
      };
    }
  }

  /** Refuses a request with an answer of its own. */
  static class Gate {
    @Bean
    jakarta.servlet.Filter gate() {
      return (request, response, chain) -> {
        if (((HttpServletRequest) request).getHeader("X-Blocked") == null) {
          chain.doFilter(request, response);
        } else {
          ((HttpServletResponse) response).setStatus(400);
          response.setContentType("text/plain");
          response.getWriter().write("blocked");
        }
      };
    }
  }
}
