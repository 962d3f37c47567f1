package io.github.resultify;

import io.github.resultify.Result.Err;
import io.github.resultify.Result.Ok;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loops behind the methods of {@link Result} that combine many. */
final class Combining {

  private Combining() {}

  static <T extends @Nullable Object, E extends @Nullable Object> Result<List<T>, E> all(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    List<T> values = new ArrayList<>();
    for (Result<? extends T, ? extends E> result : results) {
      if (Result.<T, E>widen(result) instanceof Err<T, E> err) {
        return err.propagate();
      }
      values.add(result.unwrap());
    }
    return new Ok<>(Collections.unmodifiableList(values));
  }

  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, List<E>> any(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    List<E> errors = new ArrayList<>();
    for (Result<? extends T, ? extends E> result : results) {
      if (Result.<T, E>widen(result) instanceof Ok<T, E> ok) {
        return new Ok<>(ok.value());
      }
      errors.add(result.unwrapErr());
    }
    return new Err<>(Collections.unmodifiableList(errors));
  }

  static <T extends @Nullable Object, E extends @Nullable Object> Result.Partition<T, E> partition(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    List<T> values = new ArrayList<>();
    List<E> errors = new ArrayList<>();
    for (Result<? extends T, ? extends E> result : results) {
      Result.<T, E>widen(result).inspect(values::add).inspectErr(errors::add);
    }
    return new Result.Partition<>(values, errors);
  }
}
