package io.github.resultify.spring.webmvc;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.linkTo;
import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.methodOn;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.MethodParameter;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.Link;
import org.springframework.hateoas.config.EnableHypermediaSupport;
import org.springframework.hateoas.server.RepresentationModelProcessor;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;

/** Whoever has prepended, wrapped or replaced handlers: an Err is a problem, an Ok is its twin. */
class ForeignHandlersTest {

  public record Book(String title) {}

  @RestController
  public static class Books {
    @GetMapping("/plain/bare")
    Book plain() {
      return new Book("a");
    }

    @GetMapping("/result/bare")
    public Result<Book, String> bare(@RequestParam(required = false) String error) {
      return error != null ? err(error) : ok(plain());
    }

    @GetMapping("/plain/entity")
    ResponseEntity<Book> plainEntity() {
      return ResponseEntity.accepted().body(plain());
    }

    @GetMapping("/result/entity")
    public ResponseEntity<Result<Book, String>> entity(
        @RequestParam(required = false) String error) {
      return ResponseEntity.accepted().body(bare(error));
    }

    @GetMapping("/plain/model")
    EntityModel<Book> plainModel() {
      return EntityModel.of(plain());
    }

    @GetMapping("/result/model")
    Result<EntityModel<Book>, String> model(String error) {
      return bare(error).map(EntityModel::of);
    }

    @GetMapping("/plain/later")
    CompletableFuture<ResponseEntity<EntityModel<Book>>> plainLater() {
      return completedFuture(ResponseEntity.ok(plainModel()));
    }

    @GetMapping("/result/later")
    CompletableFuture<ResponseEntity<Result<EntityModel<Book>, String>>> later(String error) {
      return completedFuture(ResponseEntity.ok(model(error)));
    }

    @GetMapping("/thrown")
    String thrown() {
      throw new ArithmeticException();
    }

    @ExceptionHandler
    Result<Book, String> handle(ArithmeticException ex) {
      return err("gone");
    }
  }

  /** Puts each body in an envelope, and passes it to handlers that it was given at start-up. */
  record Enveloping(HandlerMethodReturnValueHandler inner)
      implements HandlerMethodReturnValueHandler {
    @Override
    public boolean supportsReturnType(MethodParameter type) {
      return inner.supportsReturnType(type);
    }

    @Override
    public void handleReturnValue(
        Object value, MethodParameter type, ModelAndViewContainer mav, NativeWebRequest request)
        throws Exception {
      request.getNativeResponse(HttpServletResponse.class).addHeader("X-Stamp", "yes");
      inner.handleReturnValue(
          value instanceof Book || value instanceof Result ? Map.of("data", value) : value,
          type,
          mav,
          request);
    }
  }

  enum Change implements UnaryOperator<List<HandlerMethodReturnValueHandler>> {
    PREPENDS_A_WRAPPER_OF_THE_BODY_PROCESSOR {
      @Override
      public List<HandlerMethodReturnValueHandler> apply(
          List<HandlerMethodReturnValueHandler> list) {
        return prepend(
            new Enveloping(
                list.stream()
                    .filter(RequestResponseBodyMethodProcessor.class::isInstance)
                    .findFirst()
                    .orElseThrow()),
            list);
      }
    },
    PREPENDS_A_CALLER_OF_THE_EARLIER_LIST {
      @Override
      public List<HandlerMethodReturnValueHandler> apply(
          List<HandlerMethodReturnValueHandler> list) {
        return prepend(around(list), list);
      }
    },
    REPLACES_THE_LIST_WITH_A_WRAPPER {
      @Override
      public List<HandlerMethodReturnValueHandler> apply(
          List<HandlerMethodReturnValueHandler> list) {
        return List.of(around(list));
      }
    },
    DROPS_OURS {
      @Override
      public List<HandlerMethodReturnValueHandler> apply(
          List<HandlerMethodReturnValueHandler> list) {
        return List.of(around(list.subList(1, list.size())));
      }
    };

    static Enveloping around(List<HandlerMethodReturnValueHandler> list) {
      return new Enveloping(new HandlerMethodReturnValueHandlerComposite().addHandlers(list));
    }

    static List<HandlerMethodReturnValueHandler> prepend(
        HandlerMethodReturnValueHandler first, List<HandlerMethodReturnValueHandler> list) {
      return Stream.concat(Stream.of(first), list.stream()).toList();
    }
  }

  private static void assertTwins(TestApp app, String... shapes) {
    for (String shape : shapes) {
      assertThat(app.get("/result/" + shape + "?error=gone").at("/code"))
          .as(shape)
          .isEqualTo("gone");
      assertThat(app.get("/result/" + shape))
          .isEqualTo(app.get("/plain/" + shape))
          .matches(reply -> reply.status() < 300);
    }
    assertThat(app.get("/thrown").status()).isEqualTo(410);
  }

  @ParameterizedTest
  @EnumSource
  void changedListsNeverSeeAnErr(Change change) {
    try (TestApp app = TestApp.start(Books.class, "result.web.statuses.gone=410")) {
      RequestMappingHandlerAdapter adapter = app.bean(RequestMappingHandlerAdapter.class);
      adapter.setReturnValueHandlers(change.apply(adapter.getReturnValueHandlers()));
      for (HandlerExceptionResolver part :
          app.bean(HandlerExceptionResolverComposite.class).getExceptionResolvers()) {
        if (part instanceof ExceptionHandlerExceptionResolver resolver) {
          resolver.setReturnValueHandlers(
              change.apply(resolver.getReturnValueHandlers().getHandlers()));
        }
      }

      assertTwins(app, "bare");
      assertThat(app.get("/result/bare").at("/data/title")).isEqualTo("a");
      assertThat(app.get("/result/bare").headers().allValues("X-Stamp")).hasSize(1);
      assertThat(app.get("/result/entity?error=gone").status()).isEqualTo(410);
      assertThat(app.get("/result/entity"))
          .isEqualTo(app.get("/plain/entity"))
          .matches(reply -> reply.status() < 300);
    }
  }

  @EnableHypermediaSupport(type = EnableHypermediaSupport.HypermediaType.HAL)
  static class Hypermedia implements RepresentationModelProcessor<EntityModel<Book>> {
    @Override
    public EntityModel<Book> process(EntityModel<Book> model) {
      return model.add(Link.of("/reviews", "reviews"));
    }
  }

  @Test
  void hateoasProcessesAnOkAndLinksThroughAnEntityOrAMethod() throws Exception {
    try (TestApp app =
        TestApp.start(Books.class, Hypermedia.class, "result.web.statuses.gone=410")) {
      assertTwins(app, "bare", "entity", "model", "later");
      assertThat(app.get("/result/model").body()).containsOnlyOnce("/reviews");
    }
    assertThatThrownBy(() -> linkTo(methodOn(Books.class).bare("x")))
        .isInstanceOf(RuntimeException.class);
    assertThat(linkTo(methodOn(Books.class).entity("x"))).hasToString("/result/entity?error=x");
    assertThat(linkTo(Books.class.getMethod("bare", String.class), "x"))
        .hasToString("/result/bare?error=x");
  }
}
