package com.example.compatibility.web;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.example.compatibility.BankError;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.CacheControl;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** The hooks whose signatures differ between the Spring lines. */
@Configuration(proxyBeanMethods = false)
class Hooks implements WebMvcConfigurer {

  @Override
  public void addErrorResponseInterceptors(List<ErrorResponse.Interceptor> interceptors) {
    interceptors.add(
        (problem, response) -> {
          if (problem.getStatus() == 422) {
            problem.setProperty("seen", true);
          }
        });
  }

  @Bean
  RouterFunction<ServerResponse> routes() {
    return RouterFunctions.route()
        .GET("/route/ok", request -> ServerResponse.accepted().header("X-Trace", "7").body(ok("a")))
        .GET(
            "/route/err",
            request ->
                ServerResponse.ok()
                    .cacheControl(CacheControl.noStore())
                    .body(completedFuture(err(new BankError.Frozen()))))
        .build();
  }
}
