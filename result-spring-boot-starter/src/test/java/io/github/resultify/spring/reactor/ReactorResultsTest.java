package io.github.resultify.spring.reactor;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.ResultAdapters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;

class ReactorResultsTest {

  record NoOwner() {}

  private static Mono<Result<Integer, NoOwner>> lengthOf(String name) {
    return Mono.just(ok(name.length()));
  }

  private static Mono<Result<Integer, NoOwner>> chain(Mono<String> owner) {
    Mono<Result<String, NoOwner>> found = ReactorResults.from(owner, NoOwner::new);
    return found.flatMap(ReactorResults.flatMap(name -> lengthOf(name)));
  }

  @Test
  void emptyIsAnErrAndAnErrSkipsTheStep() {
    assertThat(chain(Mono.just("Ann")).block()).isEqualTo(ok(3));
    assertThat(chain(Mono.empty()).block()).isEqualTo(err(new NoOwner()));
    assertThatThrownBy(chain(Mono.error(new IllegalStateException()))::block)
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void exceptionIsAnErrButAnErrorAndCancellationAreNot() {
    IOException failure = new IOException("disk");

    assertThat(ReactorResults.from(Mono.error(failure)).block()).isEqualTo(err(failure));
    assertThat(
            ReactorResults.from(
                    Mono.error(Exceptions.propagate(failure)), exception -> exception.getMessage())
                .block())
        .isEqualTo(err("disk"));
    assertThat(ReactorResults.from(Mono.empty()).block()).isEqualTo(ok(null));
    assertThatThrownBy(ReactorResults.from(Mono.error(new AssertionError()))::block)
        .hasCauseInstanceOf(AssertionError.class);
    assertThatThrownBy(ReactorResults.from(Mono.error(new CancellationException()))::block)
        .isInstanceOf(CancellationException.class);
  }

  interface Store {
    Mono<Result<Void, Exception>> save(Mono<Void> work);
  }

  public static class Library {
    public Mono<Void> save(Mono<Void> work) {
      return work;
    }
  }

  @Test
  void adapterCoversAMonoAndPassesCancellationOn() {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .run(
            context -> {
              Store store = context.getBean(ResultAdapters.class).adapt(Store.class, new Library());
              IOException failure = new IOException();
              List<Object> seen = new ArrayList<>();

              store
                  .save(Mono.<Void>never().doOnCancel(() -> seen.add("cancelled")))
                  .subscribe(seen::add)
                  .dispose();

              assertThat(seen).containsExactly("cancelled");
              assertThat(store.save(Mono.empty()).block()).isEqualTo(ok(null));
              assertThat(store.save(Mono.error(failure)).block()).isEqualTo(err(failure));
              assertThatThrownBy(store.save(Mono.error(new CancellationException()))::block)
                  .isInstanceOf(CancellationException.class);
            });
  }
}
