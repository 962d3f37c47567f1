package com.example.clinic;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.client.RestClient;

/**
 * An application on a loopback port. The shop is on the class path, but none of its setup counts.
 */
record Running(ConfigurableApplicationContext context) implements AutoCloseable {

  static Running start(Class<?> application, String... arguments) {
    return new Running(
        new SpringApplicationBuilder(application, Open.class)
            .properties(
                "spring.config.name=none",
                "server.port=0",
                "server.address=127.0.0.1",
                "spring.flyway.enabled=false",
                "spring.messages.basename=none")
            .run(arguments));
  }

  ResponseEntity<String> send(HttpMethod method, String path, String json) {
    return RestClient.builder()
        .requestFactory(new JdkClientHttpRequestFactory())
        .build()
        .method(method)
        .uri("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + path)
        .contentType(MediaType.APPLICATION_JSON)
        .body(json)
        .retrieve()
        .onStatus(status -> true, (request, response) -> {})
        .toEntity(String.class);
  }

  @Override
  public void close() {
    context.close();
  }

  @EnableAutoConfiguration
  static class Open {
    @Bean
    SecurityFilterChain open(HttpSecurity http) {
      return http.csrf(csrf -> csrf.disable()).build();
    }
  }
}
