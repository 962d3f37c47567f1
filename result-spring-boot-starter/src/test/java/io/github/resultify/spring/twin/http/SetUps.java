package io.github.resultify.spring.twin.http;

import io.github.resultify.Result;
import io.github.resultify.spring.Actuators;
import io.github.resultify.spring.Logins;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.http.Work.Book;
import io.github.resultify.spring.twin.http.Work.Ending;
import io.github.resultify.spring.twin.http.Work.OnLoan;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseStatus;

/** The ways in which an application can be set up. */
final class SetUps {

  enum Stack {
    MVC,
    WEBFLUX
  }

  enum Controller {
    BARE,
    CROSS_ORIGIN,
    OWN_HANDLER,
    OWN_CATCH_ALL
  }

  enum Cors {
    NO_CORS,
    CORS_MAPPINGS,
    CORS_FILTER
  }

  enum Login {
    OPEN,
    BASIC,
    FORM,
    JWT
  }

  enum Advice {
    NO_ADVICE,
    VOID_ADVICE,
    CATCH_ALL_ADVICE,
    ENTITY_ADVICE,
    LAST_RESORT
  }

  enum Problems {
    BOOTS_JSON,
    PROBLEM_DETAILS
  }

  enum Management {
    SAME_PORT,
    OWN_PORT
  }

  enum Initialization {
    EAGER,
    LAZY
  }

  enum WebConfiguration {
    BY_BOOT,
    BY_ANNOTATION
  }

  enum Pages {
    WHITELABEL,
    TEMPLATE
  }

  static final List<Combination> ALL =
      Pairs.of(
          Advice.class,
          Login.class,
          Controller.class,
          Cors.class,
          Stack.class,
          Problems.class,
          Management.class,
          Initialization.class,
          WebConfiguration.class,
          Pages.class);

  @ControllerAdvice
  static class VoidAdvice {
    @ExceptionHandler
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void handle(Work.Handled failure) {}
  }

  @ControllerAdvice
  static class CatchAllAdvice {
    @ExceptionHandler
    ResponseEntity<String> handle(Exception failure) {
      return ResponseEntity.status(502).body("advice");
    }
  }

  @Endpoint(id = "simple")
  record PlainEndpoint(Work work) {
    @ReadOperation
    Book read(Ending ending) {
      return work.plain(ending, Catalogue.BOOK);
    }
  }

  @Endpoint(id = "result")
  record ResultEndpoint(Work work) {
    @ReadOperation
    Result<Book, OnLoan> read(Ending ending) {
      return work.result(ending, Catalogue.BOOK);
    }
  }

  @ImportAutoConfiguration({
    ThymeleafAutoConfiguration.class,
    org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration.class
  })
  static class Libraries {}

  private SetUps() {}

  static TestApp start(Combination setUp, String... more) {
    boolean mvc = setUp.has(Stack.MVC);
    List<Object> parts = new ArrayList<>(List.of(more));
    parts.addAll(
        List.of(
            Work.class,
            Libraries.class,
            Actuators.class,
            Actuators.EXPOSE_ALL,
            PlainEndpoint.class,
            ResultEndpoint.class));
    parts.add(mvc ? WebMvcParts.Routes.class : WebFluxParts.Routes.class);
    parts.add(mvc ? WebMvcParts.Gate.class : WebFluxParts.Gate.class);
    parts.add("result.web.statuses.on_loan=409");
    parts.add("spring.web.error.include-message=always");
    parts.add("spring.web.error.include-exception=true");
    parts.add(
        "spring.thymeleaf.prefix=classpath:/pages/"
            + (setUp.has(Pages.TEMPLATE) ? "own/" : "stock/"));
    // Netty drops a connection after a 304 that was given a body, also without the starter. The
    // client has its answer by then, and its next request would be lost with the connection.
    parts.add("server.netty.max-keep-alive-requests=1");
    parts.add("server.tomcat.max-keep-alive-requests=1");
    parts.add("login=" + setUp.get(Login.class));
    for (Enum<?> value : setUp.values()) {
      parts.addAll(partsOf(value, mvc));
    }
    return mvc ? TestApp.start(parts.toArray()) : TestApp.startReactive(parts.toArray());
  }

  private static List<?> partsOf(Enum<?> value, boolean mvc) {
    return switch (value.name()) {
      case "BARE" -> List.of(Catalogue.class);
      case "CROSS_ORIGIN" -> List.of(Catalogue.OpenToOrigins.class);
      case "OWN_HANDLER" -> List.of(Catalogue.WithHandler.class);
      case "OWN_CATCH_ALL" -> List.of(Catalogue.WithCatchAll.class);
      case "CORS_MAPPINGS" ->
          List.of(mvc ? WebMvcParts.CorsMappings.class : WebFluxParts.CorsMappings.class);
      case "CORS_FILTER" ->
          List.of(mvc ? WebMvcParts.CorsByFilter.class : WebFluxParts.CorsByFilter.class);
      case "BASIC", "FORM", "JWT" ->
          List.of(mvc ? Logins.OnServlets.class : Logins.OnWebFlux.class);
      case "VOID_ADVICE" -> List.of(VoidAdvice.class);
      case "CATCH_ALL_ADVICE" -> List.of(CatchAllAdvice.class);
      case "ENTITY_ADVICE" ->
          List.of(mvc ? WebMvcParts.EntityAdvice.class : WebFluxParts.EntityAdvice.class);
      case "LAST_RESORT" ->
          List.of(mvc ? WebMvcParts.LastResort.class : WebFluxParts.LastResort.class);
      case "PROBLEM_DETAILS" ->
          List.of(
              "spring.mvc.problemdetails.enabled=true",
              "spring.webflux.problemdetails.enabled=true");
      case "OWN_PORT" -> Actuators.ON_OWN_PORT;
      case "LAZY" -> List.of("spring.main.lazy-initialization=true");
      case "BY_ANNOTATION" -> List.of(mvc ? WebMvcParts.Enabled.class : WebFluxParts.Enabled.class);
      default -> List.of();
    };
  }
}
