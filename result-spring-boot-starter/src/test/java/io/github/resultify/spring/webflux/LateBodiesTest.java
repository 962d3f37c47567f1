package io.github.resultify.spring.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.reactivex.rxjava3.core.Single;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** Results that show only when WebFlux subscribes to the body of an entity. */
class LateBodiesTest {

  record Book(String title) {}

  record Gone() {}

  @RestController
  static class Api {
    private static Result<Book, Gone> find(String title) {
      return title.equals("gone")
          ? Result.err(new Gone())
          : Result.ok(title.equals("none") ? null : new Book(title));
    }

    @GetMapping("/single/{title}")
    ResponseEntity<Single<Result<Book, Gone>>> single(@PathVariable String title) {
      return ResponseEntity.accepted().body(Single.fromCallable(() -> find(title)));
    }

    @GetMapping("/mono/{title}")
    ResponseEntity<Mono<Result<Book, Gone>>> mono(@PathVariable String title) {
      return ResponseEntity.accepted().body(Mono.fromSupplier(() -> find(title)));
    }

    @GetMapping("/in-ok/{title}")
    Result<ResponseEntity<?>, Gone> inOk(@PathVariable String title) {
      return Result.ok(ResponseEntity.accepted().body(Mono.fromSupplier(() -> find(title))));
    }

    @GetMapping("/in-late-ok/{title}")
    Mono<Result<ResponseEntity<?>, Gone>> inLateOk(@PathVariable String title) {
      return Mono.fromSupplier(() -> inOk(title));
    }
  }

  @Test
  void okIsTheBodyAndErrIsAProblem() {
    try (TestApp app = TestApp.startReactive(Api.class, "result.web.statuses.gone=410")) {
      assertThat(Stream.of("/single/", "/mono/", "/in-ok/", "/in-late-ok/"))
          .allSatisfy(
              path -> {
                assertThat(
                        Stream.of("Emma", "none")
                            .map(title -> app.get(path + title))
                            .map(reply -> reply.status() + " " + reply.body()))
                    .containsExactly("202 {\"title\":\"Emma\"}", "202 ");
                assertThat(app.get(path + "gone").status()).isEqualTo(410);
              });
      assertThat(app.get("/mono/none", "Accept", "text/event-stream").header("Content-Type"))
          .startsWith("text/event-stream");
    }
  }
}
