package io.github.resultify.action;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ActionTest {

  sealed interface BlogError {
    record Empty() implements BlogError {}

    record Unexpected(Exception cause) implements BlogError {}
  }

  record Draft(String text) {}

  record Author(String user, int blog) {}

  record Post(Author author, String text) {}

  private final IllegalStateException failure = new IllegalStateException();

  static Result<Void, BlogError.Empty> validate(Draft draft) {
    return draft.text().isEmpty() ? err(new BlogError.Empty()) : ok();
  }

  static Result<String, BlogError> authenticate() {
    return ok("writer");
  }

  static Result<Integer, BlogError> findBlog(String user) {
    return ok(user.length());
  }

  static Result<Post, BlogError> save(Author author, Draft draft) {
    return ok(new Post(author, draft.text().strip()));
  }

  static CompletableFuture<Result<Post, BlogError>> saveLater(Author author, Draft draft) {
    return CompletableFuture.supplyAsync(() -> save(author, draft));
  }

  private <R> R fail(Object input, Object context) {
    throw failure;
  }

  @Test
  void twoActionsShareOnePrefix() {
    Action.Builder<Draft, Author, BlogError> asAuthor =
        Action.<Draft, BlogError>builder()
            .check((draft, none) -> validate(draft))
            .with((draft, none) -> authenticate())
            .with((draft, user) -> findBlog(user), Author::new)
            .onThrow(BlogError.Unexpected::new);

    Action<Draft, Post, BlogError> create = asAuthor.handle((draft, author) -> save(author, draft));
    Action.Async<Draft, Post, BlogError> createLater =
        asAuthor.handleAsync((draft, author) -> saveLater(author, draft));

    Result<Post, BlogError> result = create.apply(new Draft("Hello"));

    assertThat(result)
        .isEqualTo(ok(new Post(new Author("writer", 6), "Hello")))
        .isEqualTo(createLater.apply(new Draft("Hello")).join());
    assertThat(create.apply(new Draft(""))).isEqualTo(err(new BlogError.Empty()));
    assertThat(create.apply(new Draft(null)).unwrapErr()).isInstanceOf(BlogError.Unexpected.class);
  }

  @Test
  void errEndsTheRunAndAddingAStepLeavesThePrefixAlone() {
    Action.Builder<String, Void, String> prefix = Action.builder();
    Action.Builder<String, Void, String> refusing = prefix.check((input, none) -> err("no"));
    assertThat(refusing.check(this::fail).handle(this::fail).apply("")).isEqualTo(err("no"));
    assertThat(refusing.checkAsync(this::fail).handle(this::fail).apply(""))
        .isCompletedWithValue(err("no"));
    assertThat(prefix.handle((input, none) -> ok(none)).apply(null)).isEqualTo(ok());
  }

  @Test
  void onThrowCoversStepsMergesAndTheHandlerWhereverItIsWritten() {
    Action.Builder<String, Void, Exception> start = Action.builder();
    var capturing = start.onThrow(thrown -> new IOException()).onThrow(thrown -> thrown);
    assertThat(
            List.of(
                start.check(this::fail).onThrow(thrown -> thrown).handle((input, none) -> ok()),
                capturing.with((input, none) -> ok(), this::fail).handle((input, any) -> ok()),
                capturing.handle(this::fail)))
        .allSatisfy(action -> assertThat(action.apply("")).isEqualTo(err(failure)));
    assertThat(
            List.of(
                capturing.handleAsync(this::fail),
                capturing
                    .checkAsync(
                        (input, none) ->
                            CompletableFuture.<Result<Void, Exception>>failedFuture(failure)
                                .thenApply(same -> same))
                    .handle((input, none) -> ok())))
        .allSatisfy(action -> assertThat(action.apply("").join()).isEqualTo(err(failure)));
  }

  @Test
  void otherwiseExceptionsPropagateAndErrorsAlways() {
    Action.Builder<String, Void, Exception> start = Action.builder();
    assertThatThrownBy(() -> start.handle(this::fail).apply("")).isSameAs(failure);
    assertThatThrownBy(start.handleAsync(this::fail).apply("")::join).hasCause(failure);
    assertThatThrownBy(
            () ->
                start
                    .onThrow(thrown -> thrown)
                    .handle(
                        (input, none) -> {
                          throw new LinkageError();
                        })
                    .apply(""))
        .isInstanceOf(LinkageError.class);
    assertThatThrownBy(
            start
                    .onThrow(thrown -> thrown)
                    .handleAsync((input, none) -> failedFuture(new LinkageError()))
                    .apply("")
                ::join)
        .hasCauseInstanceOf(LinkageError.class);
    assertThatThrownBy(
            start
                    .onThrow(
                        thrown -> {
                          throw new ArithmeticException();
                        })
                    .handleAsync(this::fail)
                    .apply("")
                ::join)
        .hasCauseInstanceOf(ArithmeticException.class);
    assertThatNullPointerException()
        .isThrownBy(
            () -> start.check((input, none) -> ok()).handle((input, none) -> null).apply(""))
        .withMessageContaining("Step 2");
  }

  @Test
  void asyncActionReturnsAtOnceAndStopsWhenCancelled() {
    CompletableFuture<Result<Integer, String>> gate = new CompletableFuture<>();
    AtomicInteger handled = new AtomicInteger();
    Action.Async<Integer, Integer, String> action =
        Action.<Integer, String>builder()
            .with((input, none) -> ok(input))
            .withAsync((input, number) -> gate, Integer::sum)
            .check((input, sum) -> ok())
            .with((input, sum) -> ok(2), (sum, factor) -> sum * factor)
            .with((input, product) -> ok(product + 1))
            .handle(
                (input, total) ->
                    ok(total).inspect(value -> handled.incrementAndGet()).mapErr(String::valueOf));
    CompletableFuture<Result<Integer, String>> kept = action.apply(1);
    assertThat(action.apply(2).cancel(true)).isTrue();
    assertThat(kept).isNotDone();
    gate.complete(ok(10));
    assertThat(kept).isCompletedWithValue(ok(23));
    assertThat(handled).hasValue(1);
  }

  @Test
  void tenThousandStepsNeedNoDeepStackEvenWhenRunConcurrently() {
    Action.Builder<Integer, Integer, String> sync =
        Action.<Integer, String>builder().with((input, none) -> ok(input));
    Action.AsyncBuilder<Integer, Integer, String> ready =
        sync.withAsync((input, count) -> completedFuture(ok(count)));
    Action.AsyncBuilder<Integer, Integer, String> racing = ready;
    for (int i = 0; i < 10_000; i++) {
      sync = sync.with((input, count) -> ok(count + 1));
      ready = ready.withAsync((input, count) -> completedFuture(ok(count + 1)));
      racing =
          racing.withAsync(
              (input, count) ->
                  CompletableFuture.supplyAsync(
                      () -> ok(count + 1), ForkJoinPool.commonPool()::execute));
    }
    Action<Integer, Integer, String> action = sync.handle((input, count) -> ok(count));
    assertThat(
            IntStream.range(0, 50)
                .parallel()
                .allMatch(input -> action.apply(input).equals(ok(input + 10_000))))
        .isTrue();
    assertThat(ready.handle((input, count) -> ok(count)).apply(0)).isCompletedWithValue(ok(10_000));
    assertThat(racing.handle((input, count) -> ok(count)).apply(0).join()).isEqualTo(ok(10_000));
  }
}
