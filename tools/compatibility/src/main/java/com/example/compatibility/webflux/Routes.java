package com.example.compatibility.webflux;

import static io.github.resultify.Result.err;

import com.example.compatibility.BankError;
import io.github.resultify.Result;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.CacheControl;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;

@Configuration(proxyBeanMethods = false)
class Routes {

  @Bean
  RouterFunction<ServerResponse> frozen() {
    return RouterFunctions.route()
        .GET("/route", request -> ServerResponse.ok().bodyValue(err(new BankError.Frozen())))
        .GET(
            "/route/late",
            request ->
                ServerResponse.ok()
                    .cacheControl(CacheControl.maxAge(Duration.ofDays(1)))
                    .body(Mono.just(err(new BankError.Frozen())), Result.class))
        .build();
  }
}
