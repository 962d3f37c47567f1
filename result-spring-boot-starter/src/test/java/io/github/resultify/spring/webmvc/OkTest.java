package io.github.resultify.spring.webmvc;

import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.MethodParameter;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An Ok must be indistinguishable from its plain twin. */
class OkTest {

  private static TestApp app;

  @BeforeAll
  static void start() {
    app = TestApp.start(Plain.class, Wrapped.class, Views.class, Stamp.class);
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @CsvSource({
    "/pojo, Accept, */*, 200",
    "/pojo, Accept, application/xml, 200",
    "/string, Accept, */*, 200",
    "/string, Accept, application/json, 200",
    "/bytes, Accept, */*, 200",
    "/resource, Accept, */*, 200",
    "/resource, Range, bytes=2-4, 206",
    "/resource, Range, bytes=90-, 416",
    "/entity, Accept, */*, 200",
    "/entity, If-None-Match, \"v1\", 304",
    "/outer-entity, Accept, */*, 200",
    "/outer-entity, If-None-Match, \"v1\", 304",
    "/any-entity, Accept, */*, 200",
    "/http-entity, Accept, */*, 200",
    "/stream, Accept, */*, 200",
    "/entity-stream, Accept, */*, 200",
    "/events, Accept, */*, 200",
    "/future-events, Accept, */*, 200",
    "/flux, Accept, text/event-stream, 200",
    "/flux, Accept, application/json, 200",
    "/view, Accept, */*, 200",
    "/animals, Accept, */*, 200",
    "/wild-animals, Accept, */*, 200",
    "/inherited, Accept, */*, 200",
    "/created, Accept, */*, 201",
    "/created-empty, Accept, */*, 201",
    "/entity-empty, Accept, */*, 202",
    "/future, Accept, */*, 200",
    "/future-entity, Accept, */*, 200",
    "/deferred, Accept, */*, 200",
    "/callable, Accept, */*, 200",
    "/mono, Accept, */*, 200",
    "/object, Accept, */*, 200",
    "/thrown, Accept, */*, 200",
    "/page, Accept, */*, 302",
    "/written, Accept, */*, 200"
  })
  void answersAsItsTwin(String path, String header, String value, int status) {
    Reply plain = app.get("/plain" + path, header, value);
    assertThat(plain.status()).isEqualTo(status);
    assertThat(app.get("/result" + path, header, value)).isEqualTo(plain);
  }

  @Test
  void theTwinsShowWhatCouldBeLost() {
    assertThat(app.get("/result/view").body()).contains("name").doesNotContain("secret");
    assertThat(app.get("/result/future").body()).contains("\"kind\":\"cat\"");
    assertThat(app.get("/result/animals").header("X-Type"))
        .endsWith("List<" + Animal.class.getName() + ">");
  }

  @Test
  void unacceptableTypeIsRefusedAsForTheTwin() {
    assertThat(app.get("/result/pojo", "Accept", "image/png").status()).isEqualTo(406);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/empty", "/future-empty"})
  void nullIs204(String path) {
    Reply reply = app.get("/result" + path);
    assertThat(reply.status()).isEqualTo(204);
    assertThat(reply.body()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/null", "/future-null"})
  void nullInPlaceOfAResultIsAnError(String path) {
    assertThat(
            LogCapture.of(() -> assertThat(app.get("/result" + path).status()).isEqualTo(500))
                .alarms())
        .anyMatch(entry -> entry.contains("gave null instead of a Result"));
  }

  record Item(@JsonView(Item.class) String name, @JsonView(OkTest.class) String secret) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "cat"))
  interface Animal {}

  record Cat(int lives) implements Animal {}

  private static final Item ITEM = new Item("t\u00e9a", "s");
  private static final List<Animal> ANIMALS = List.of(new Cat(9));
  private static final byte[] BYTES = "0123456789".getBytes(StandardCharsets.UTF_8);

  private static <T> ResponseEntity<T> tagged(T body) {
    return ResponseEntity.ok().eTag("v1").header("X-Own", "1").body(body);
  }

  private static <T> DeferredResult<T> deferredOf(T value) {
    DeferredResult<T> deferred = new DeferredResult<>();
    deferred.setResult(value);
    return deferred;
  }

  private static SseEmitter emitter() throws IOException {
    SseEmitter emitter = new SseEmitter();
    emitter.send("hello");
    emitter.complete();
    return emitter;
  }

  private static void write(HttpServletResponse response) throws IOException {
    response.setContentType("text/csv");
    response.getOutputStream().write(BYTES);
  }

  interface Viewed<R> {
    @GetMapping("/view")
    @JsonView(Item.class)
    R view();
  }

  abstract static class ResultBase<T> {
    abstract List<T> all();

    @GetMapping("/inherited")
    Result<List<T>, String> inherited() {
      return ok(all());
    }
  }

  @RestController
  @RequestMapping("/plain")
  static class Plain implements Viewed<Item> {
    @Override
    public Item view() {
      return ITEM;
    }

    @GetMapping("/pojo")
    Item pojo() {
      return ITEM;
    }

    @GetMapping("/string")
    String string() {
      return "t\u00e9a";
    }

    @GetMapping("/bytes")
    byte[] bytes() {
      return BYTES;
    }

    @GetMapping("/resource")
    Resource resource() {
      return new ByteArrayResource(BYTES);
    }

    @GetMapping({"/entity", "/outer-entity"})
    ResponseEntity<List<Animal>> entity() {
      return tagged(ANIMALS);
    }

    @GetMapping("/any-entity")
    ResponseEntity<?> anyEntity() {
      return tagged(ITEM);
    }

    @GetMapping("/http-entity")
    HttpEntity<Item> httpEntity() {
      return new HttpEntity<>(ITEM, tagged(1).getHeaders());
    }

    @GetMapping("/stream")
    StreamingResponseBody stream() {
      return out -> out.write(BYTES);
    }

    @GetMapping("/entity-stream")
    ResponseEntity<StreamingResponseBody> entityStream() {
      return tagged(stream());
    }

    @GetMapping({"/events", "/future-events"})
    SseEmitter events() throws IOException {
      return emitter();
    }

    @GetMapping("/flux")
    Flux<Animal> flux() {
      return Flux.fromIterable(ANIMALS);
    }

    @GetMapping({"/animals", "/wild-animals", "/inherited"})
    List<Animal> animals() {
      return ANIMALS;
    }

    @GetMapping("/created")
    @ResponseStatus(HttpStatus.CREATED)
    Item created() {
      return ITEM;
    }

    @GetMapping("/created-empty")
    @ResponseStatus(HttpStatus.CREATED)
    void createdEmpty() {}

    @GetMapping("/entity-empty")
    ResponseEntity<Void> entityEmpty() {
      return ResponseEntity.accepted().build();
    }

    @GetMapping({"/future", "/deferred", "/callable", "/mono"})
    CompletableFuture<List<Animal>> future() {
      return completedFuture(ANIMALS);
    }

    @GetMapping("/future-entity")
    CompletableFuture<ResponseEntity<List<Animal>>> futureEntity() {
      return completedFuture(tagged(ANIMALS));
    }

    @GetMapping("/object")
    Object object() {
      return ITEM;
    }

    @GetMapping("/written")
    void written(HttpServletResponse response) throws IOException {
      write(response);
    }

    @GetMapping("/thrown")
    Item thrown() {
      throw new ArithmeticException();
    }

    @ExceptionHandler
    Item handle(ArithmeticException ex) {
      return ITEM;
    }
  }

  @RestController
  @RequestMapping("/result")
  static class Wrapped extends ResultBase<Animal> implements Viewed<Result<Item, String>> {
    @Override
    List<Animal> all() {
      return ANIMALS;
    }

    @Override
    public Result<Item, String> view() {
      return ok(ITEM);
    }

    @GetMapping("/pojo")
    Result<Item, String> pojo() {
      return ok(ITEM);
    }

    @GetMapping("/string")
    Result<String, String> string() {
      return ok("t\u00e9a");
    }

    @GetMapping("/bytes")
    Result<byte[], String> bytes() {
      return ok(BYTES);
    }

    @GetMapping("/resource")
    Result<Resource, String> resource() {
      return ok(new ByteArrayResource(BYTES));
    }

    @GetMapping("/entity")
    Result<ResponseEntity<List<Animal>>, String> entity() {
      return ok(tagged(ANIMALS));
    }

    @GetMapping("/outer-entity")
    ResponseEntity<Result<List<Animal>, String>> outerEntity() {
      return tagged(animals());
    }

    @GetMapping("/any-entity")
    ResponseEntity<?> anyEntity() {
      return tagged(pojo());
    }

    @GetMapping("/http-entity")
    HttpEntity<Result<Item, String>> httpEntity() {
      return new HttpEntity<>(pojo(), tagged(1).getHeaders());
    }

    @GetMapping("/stream")
    Result<StreamingResponseBody, String> stream() {
      return ok(out -> out.write(BYTES));
    }

    @GetMapping("/entity-stream")
    ResponseEntity<Result<StreamingResponseBody, String>> entityStream() {
      return tagged(stream());
    }

    @GetMapping("/events")
    Result<SseEmitter, String> events() throws IOException {
      return ok(emitter());
    }

    @GetMapping("/future-events")
    CompletableFuture<Result<SseEmitter, String>> futureEvents() throws IOException {
      return completedFuture(events());
    }

    @GetMapping("/flux")
    Result<Flux<Animal>, String> flux() {
      return ok(Flux.fromIterable(ANIMALS));
    }

    @GetMapping("/animals")
    Result<List<Animal>, String> animals() {
      return ok(ANIMALS);
    }

    @GetMapping("/wild-animals")
    Result<? extends List<Animal>, ?> wildAnimals() {
      return ok(ANIMALS);
    }

    @GetMapping("/created")
    @ResponseStatus(HttpStatus.CREATED)
    Result<Item, String> created() {
      return ok(ITEM);
    }

    @GetMapping("/created-empty")
    @ResponseStatus(HttpStatus.CREATED)
    Result<Void, String> createdEmpty() {
      return ok();
    }

    @GetMapping("/entity-empty")
    ResponseEntity<Result<Void, String>> entityEmpty() {
      return ResponseEntity.accepted().body(ok());
    }

    @GetMapping("/future")
    CompletableFuture<Result<List<Animal>, String>> future() {
      return completedFuture(animals());
    }

    @GetMapping("/future-entity")
    CompletableFuture<ResponseEntity<Result<List<Animal>, String>>> futureEntity() {
      return completedFuture(outerEntity());
    }

    @GetMapping("/deferred")
    DeferredResult<Result<List<Animal>, String>> deferred() {
      return deferredOf(animals());
    }

    @GetMapping("/callable")
    Callable<Result<List<Animal>, String>> callable() {
      return this::animals;
    }

    @GetMapping("/mono")
    Mono<Result<List<Animal>, String>> mono() {
      return Mono.just(animals());
    }

    @GetMapping("/object")
    Object object() {
      return ok(ITEM);
    }

    @GetMapping("/written")
    Result<Void, Exception> written(HttpServletResponse response) {
      return Result.run(() -> write(response));
    }

    @GetMapping("/empty")
    Result<Void, String> empty() {
      return ok();
    }

    @GetMapping("/future-empty")
    CompletableFuture<Result<Void, String>> futureEmpty() {
      return completedFuture(ok());
    }

    @GetMapping("/future-null")
    CompletableFuture<Result<Item, String>> futureNothing() {
      return completedFuture(null);
    }

    @GetMapping("/null")
    Result<Item, String> nothing() {
      return null;
    }

    @GetMapping("/thrown")
    Item thrown() {
      throw new ArithmeticException();
    }

    @ExceptionHandler
    Result<Item, String> handle(ArithmeticException ex) {
      return ok(ITEM);
    }
  }

  @Controller
  static class Views {
    @GetMapping("/plain/page")
    String plain() {
      return "redirect:/elsewhere";
    }

    @GetMapping("/result/page")
    Result<String, String> wrapped() {
      return ok("redirect:/elsewhere");
    }
  }

  /** Shows in a header which type the advice was told about. */
  @ControllerAdvice
  static class Stamp implements ResponseBodyAdvice<Object> {
    @Override
    public boolean supports(
        MethodParameter type, Class<? extends HttpMessageConverter<?>> converter) {
      return true;
    }

    @Override
    public Object beforeBodyWrite(
        Object body,
        MethodParameter type,
        MediaType media,
        Class<? extends HttpMessageConverter<?>> converter,
        ServerHttpRequest request,
        ServerHttpResponse response) {
      response
          .getHeaders()
          .set(
              "X-Type",
              type.getGenericParameterType()
                  .getTypeName()
                  .replace("HttpEntity", "ResponseEntity")
                  .replace("?", "java.lang.Object"));
      return body;
    }
  }
}
