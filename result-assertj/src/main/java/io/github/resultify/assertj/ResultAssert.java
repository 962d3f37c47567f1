package io.github.resultify.assertj;

import io.github.resultify.Result;
import io.github.resultify.internal.Origins;
import java.util.Objects;
import java.util.function.Predicate;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.AbstractObjectAssert;
import org.assertj.core.api.InstanceOfAssertFactory;
import org.assertj.core.api.ObjectAssert;
import org.jspecify.annotations.Nullable;

/**
 * Assertions on a Result. Import {@link #assertThat} statically, beside AssertJ's own. A failure
 * shows what the Result holds instead; if that is a Throwable, it is the failure's cause.
 *
 * <pre>{@code
 * Result<Integer, String> reserved = Result.ok(2);
 * assertThat(reserved).hasValue(2);
 *
 * Result<Integer, String> refused = Result.err("sold out");
 * assertThat(refused).hasError("sold out");
 * assertThat(refused).error().asString().startsWith("sold");
 * }</pre>
 */
public final class ResultAssert<T extends @Nullable Object, E extends @Nullable Object>
    extends AbstractObjectAssert<ResultAssert<T, E>, Result<T, E>> {

  private ResultAssert(@Nullable Result<T, E> actual) {
    super(actual, ResultAssert.class);
  }

  /** Starts assertions on a Result. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      ResultAssert<T, E> assertThat(@Nullable Result<T, E> actual) {
    return new ResultAssert<>(actual);
  }

  /** Verifies that the Result is an Ok. */
  public ResultAssert<T, E> isOk() {
    return verify(Result::isOk, "an Ok");
  }

  /** Verifies that the Result is an Err. */
  public ResultAssert<T, E> isErr() {
    return verify(Result::isErr, "an Err");
  }

  /** Verifies that the Result is an Ok of an equal value; arrays are compared by content. */
  public ResultAssert<T, E> hasValue(T expected) {
    return verify(
        result -> result.filter(value -> Objects.deepEquals(value, expected)),
        "Ok(" + text(expected) + ")");
  }

  /** Verifies that the Result is an Err of an equal error; arrays are compared by content. */
  public ResultAssert<T, E> hasError(E expected) {
    return verify(
        result -> result.isErr() && Objects.deepEquals(result.unwrapErr(), expected),
        "Err(" + text(expected) + ")");
  }

  /** Verifies that the Result is an Err whose error is of the type. */
  public ResultAssert<T, E> hasErrorInstanceOf(Class<?> type) {
    return verify(
        result -> result.isErr() && type.isInstance(result.unwrapErr()),
        "an Err of " + type.getName());
  }

  /** Verifies that the Result is an Ok, and goes on with its value. */
  public ObjectAssert<T> value() {
    return new ObjectAssert<T>(isOk().actual.unwrap()).as(descriptionText());
  }

  /**
   * Like {@link #value()}, with the assertions of a type such as {@code
   * InstanceOfAssertFactories.LIST}.
   */
  public <A extends AbstractAssert<?, ?>> A value(InstanceOfAssertFactory<?, A> factory) {
    return value().asInstanceOf(factory);
  }

  /** Verifies that the Result is an Err, and goes on with its error. */
  public ObjectAssert<E> error() {
    return new ObjectAssert<E>(isErr().actual.unwrapErr()).as(descriptionText());
  }

  /**
   * Like {@link #error()}, with the assertions of a type such as {@code
   * InstanceOfAssertFactories.THROWABLE}.
   */
  public <A extends AbstractAssert<?, ?>> A error(InstanceOfAssertFactory<?, A> factory) {
    return error().asInstanceOf(factory);
  }

  private ResultAssert<T, E> verify(Predicate<Result<T, E>> condition, String expected) {
    isNotNull();
    if (!condition.test(actual)) {
      Object content = actual.isOk() ? actual.unwrap() : actual.unwrapErr();
      AssertionError failure =
          failure(
              "%nExpecting %s but was:%n  %s(%s)%s",
              expected,
              actual.isOk() ? "Ok" : "Err",
              text(content),
              Origins.describe(Origins.of(actual)));
      if (content instanceof Throwable cause) {
        failure.initCause(cause);
      }
      throw failure;
    }
    return this;
  }

  private String text(@Nullable Object content) {
    return content instanceof Throwable
        ? content.toString()
        : info.representation().toStringOf(content);
  }
}
