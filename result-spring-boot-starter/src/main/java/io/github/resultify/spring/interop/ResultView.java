package io.github.resultify.spring.interop;

import io.github.resultify.Result;
import org.springframework.core.ResolvableType;

/**
 * Lets the starter read another result type wherever it reads a {@link Result}. List the class of
 * the view in the property {@code result.types}.
 *
 * <p>A view is not a bean, because it is needed before there are any. It has a constructor without
 * parameters, and is called from many threads. Callers of a method still get the object that the
 * method returned.
 *
 * <pre>{@code
 * record Outcome<T>(T value, String failure) {}
 *
 * public static class OutcomeView implements ResultView<Outcome<?>> {
 *   @Override
 *   public Class<? super Outcome<?>> type() {
 *     return Outcome.class;
 *   }
 *
 *   @Override
 *   public Result<?, ?> toResult(Outcome<?> outcome) {
 *     return outcome.failure() == null
 *         ? Result.ok(outcome.value())
 *         : Result.err(outcome.failure());
 *   }
 *
 *   @Override
 *   public ResolvableType valueType(ResolvableType declared) {
 *     return declared.getGeneric(0);
 *   }
 *
 *   @Override
 *   public ResolvableType errorType(ResolvableType declared) {
 *     return ResolvableType.forClass(String.class);
 *   }
 * }
 * }</pre>
 *
 * @param <R> the result type
 * @since 0.3.0
 */
public interface ResultView<R> {

  /** Returns the result type. The view reads its subtypes too. */
  Class<? super R> type();

  /**
   * Returns an Ok of the value or an Err of the error. It can be called several times for one
   * object. If it throws or returns null, the call that gave the object fails.
   */
  Result<?, ?> toResult(R result);

  /**
   * Returns the type of the value, such as {@code declared.getGeneric(0)}.
   *
   * @param declared {@link #type()} with the type arguments that a method declares
   */
  ResolvableType valueType(ResolvableType declared);

  /**
   * Returns the type of the error. If no type argument stands for it, return a fixed type such as
   * {@code ResolvableType.forClass(Throwable.class)}.
   *
   * @param declared {@link #type()} with the type arguments that a method declares
   */
  ResolvableType errorType(ResolvableType declared);
}
