package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.util.ClassUtils;

/** Finds the Err in what a method returned. */
public final class ReturnedErr {

  private static final boolean WEB_PRESENT =
      ClassUtils.isPresent(
          "org.springframework.http.HttpEntity", ReturnedErr.class.getClassLoader());

  private ReturnedErr() {}

  /** Returns the Err that a value is, or has in an entity, an optional or a finished future. */
  public static @Nullable Err<?, ?> in(@Nullable Object value) {
    if (value instanceof Err<?, ?> err) {
      return err;
    }
    if (value instanceof Optional<?> optional) {
      return in(optional.orElse(null));
    }
    if (WEB_PRESENT && value instanceof HttpEntity<?> entity) {
      return in(entity.getBody());
    }
    return value instanceof Future<?> future ? in(outcomeOf(future).unwrapOr(null)) : null;
  }

  /** Returns a future's value or failure; a value of null if it is not done or was cancelled. */
  public static Result<@Nullable Object, Throwable> outcomeOf(Future<?> future) {
    if (!future.isDone() || future.isCancelled()) {
      return Result.<@Nullable Object, Throwable>ok(null);
    }
    return Result.<@Nullable Object, Throwable>from(
        future::get, failure -> Objects.requireNonNullElse(failure.getCause(), failure));
  }
}
