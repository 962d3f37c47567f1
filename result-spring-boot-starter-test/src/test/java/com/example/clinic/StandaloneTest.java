package com.example.clinic;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static io.github.resultify.spring.test.ResultMockMvc.results;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.github.resultify.Result;
import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.http.ErrorStatusMapper;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.test.web.servlet.setup.MockMvcConfigurer;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.client.RestClient;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

@SpringBootTest(
    classes = StandaloneTest.Clinic.class,
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = "server.address=127.0.0.1")
class StandaloneTest {

  record NoOwner(int ownerId) {}

  record Owner(String firstName, Result<Integer, String> pets) {}

  @RestController
  static class Owners {
    @GetMapping("/owners/{id}")
    Result<Owner, Object> owner(@PathVariable @Min(1) int id) {
      return switch (id) {
        case 1 -> ok(new Owner("Ann", ok(2)));
        case 2 -> err(new IOException());
        case 3 -> err("locked");
        case 4 -> ok(null);
        default -> err(new NoOwner(id));
      };
    }

    @GetMapping("/thrown/{id}")
    Owner thrown(@PathVariable int id) {
      return owner(id).orThrow();
    }
  }

  @RestControllerAdvice
  static class Advice {
    @ExceptionHandler
    ResponseEntity<String> handle(IOException ex) {
      return ResponseEntity.status(507).body("full");
    }
  }

  @EnableAutoConfiguration
  @Import({Owners.class, Advice.class})
  static class Clinic {
    @Bean
    ErrorStatusMapper locks() {
      return error -> error.equals("locked") ? HttpStatus.LOCKED : null;
    }
  }

  private final Owners controller = new Owners();

  @LocalServerPort int port;

  private String running(String path) {
    return RestClient.create("http://127.0.0.1:" + port)
        .get()
        .uri(path)
        .exchange(
            (request, response) ->
                response.getStatusCode().value()
                    + " "
                    + new String(response.getBody().readAllBytes(), UTF_8));
  }

  private static String answer(MockMvc mvc, String path) throws Exception {
    MockHttpServletResponse response = mvc.perform(get(path)).andReturn().getResponse();
    return response.getStatus() + " " + response.getContentAsString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/owners/1",
        "/owners/2",
        "/owners/4",
        "/owners/9",
        "/owners/0",
        "/owners/x",
        "/thrown/9"
      })
  void oneLineGivesTheAnswersOfTheRunningApplication(String path) throws Exception {
    MockMvc mvc =
        standaloneSetup(controller).setControllerAdvice(new Advice()).apply(results()).build();

    assertThat(answer(mvc, path)).isEqualTo(running(path));
  }

  @Test
  void oneConfigurerServesSeveralMockMvcs() throws Exception {
    MockMvcConfigurer results = results();
    MockMvc advised =
        standaloneSetup(controller).setControllerAdvice(new Advice()).apply(results).build();
    MockMvc bare = standaloneSetup(controller).apply(results).build();

    assertThat(answer(advised, "/owners/2")).isEqualTo("507 full");
    assertThat(answer(bare, "/owners/2")).startsWith("500").contains("internal_error");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/owners/1", "/owners/9", "/thrown/9"})
  void functionalRoutesAnswerLikeTheRunningApplication(String path) throws Exception {
    RouterFunction<ServerResponse> routes =
        RouterFunctions.route()
            .GET(
                "/owners/{id}",
                request ->
                    ServerResponse.ok()
                        .body(controller.owner(Integer.parseInt(request.pathVariable("id")))))
            .GET("/thrown/9", request -> ServerResponse.ok().body(controller.thrown(9)))
            .build();

    assertThat(answer(MockMvcBuilders.routerFunctions(routes).apply(results()).build(), path))
        .isEqualTo(running(path));
  }

  @Test
  void restTestClientTakesItWhenItConfiguresTheServer() {
    RestTestClient bare = RestTestClient.bindToController(controller).build();
    RestTestClient configured =
        RestTestClient.bindToController(controller)
            .configureServer(server -> server.apply(results()))
            .build();

    bare.get().uri("/owners/9").exchange().expectStatus().isOk();
    configured.get().uri("/owners/9").exchange().expectStatus().isNotFound();
  }

  @Test
  void autoConfigurationsThatArePickedByHandLackTheStarter() {
    new WebApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(WebMvcAutoConfiguration.class))
        .withBean(Owners.class)
        .run(
            context ->
                assertThat(answer(MockMvcBuilders.webAppContextSetup(context).build(), "/owners/9"))
                    .startsWith("200"));
  }

  @Test
  void pairsOverrideTheFiles() throws Exception {
    MockMvc mvc = standaloneSetup(controller).apply(results()).build();
    MockMvc changed =
        standaloneSetup(controller)
            .apply(results("result.web.statuses.NoOwner=410", "result.web.scope=all"))
            .build();

    assertThat(answer(mvc, "/owners/9"))
        .startsWith("404")
        .contains("There is no owner 9", "owner_id");
    assertThat(answer(changed, "/owners/9")).startsWith("410");
    assertThat(answer(changed, "/nowhere")).contains("not_found");
    assertThatThrownBy(() -> results("no pair")).hasMessageContaining("key=value");
  }

  @Test
  void contextGivesItsBeans(@Autowired ApplicationContext context) throws Exception {
    assertThat(answer(standaloneSetup(controller).apply(results(context)).build(), "/owners/3"))
        .isEqualTo(running("/owners/3"))
        .startsWith("423");
  }

  @Test
  void convertersOfTheTestStay() throws Exception {
    MockMvc mvc =
        standaloneSetup(controller)
            .setMessageConverters(new JacksonJsonHttpMessageConverter())
            .apply(results())
            .build();

    assertThat(answer(mvc, "/owners/9")).contains("ownerId");
  }

  static class Format {
    @Bean
    ErrorFormat<String> format() {
      return (error, problem) -> problem.getDetail();
    }
  }

  @Test
  void bareContextGetsTheFilesToo() throws Exception {
    try (var context = new AnnotationConfigApplicationContext(Format.class)) {
      assertThat(answer(standaloneSetup(controller).apply(results(context)).build(), "/owners/9"))
          .isEqualTo("404 There is no owner 9");
    }
  }
}
