package io.github.resultify.spring.aop;

import io.github.resultify.ErrException;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Turns the exceptions of a bean's methods into Err. It applies to methods that return {@code
 * Result}, bare or in a {@code CompletionStage}, {@code Mono}, {@code Callable}, {@code Optional}
 * or {@code ResponseEntity}; on a type it leaves other methods alone. An annotation on a method
 * replaces the one on its type.
 *
 * <p>An {@link ErrException} whose error is of the method's error type becomes that Err again.
 * Another exception becomes the error that its {@link ExceptionTranslator} makes, or else the error
 * itself if it is of the method's error type. Any other exception propagates, as do an {@link
 * Error} and whatever Spring Security's authentication and access exceptions cause.
 *
 * <p>The advice is outermost, so retries and transactions see the exception first. As with any
 * proxy, a call from within the same bean is not advised.
 *
 * <p>Here the caller gets an Err if the gateway throws an {@code UncheckedIOException}:
 *
 * <pre>{@code
 * @Resultify(on = UncheckedIOException.class)
 * public Result<Receipt, UncheckedIOException> charge(Card card) {
 *   return Result.ok(gateway.charge(card));
 * }
 * }</pre>
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Resultify {

  /** The exceptions to capture, with their subclasses. */
  Class<? extends Exception>[] on() default Exception.class;

  /** The exceptions to let through although {@link #on} covers them. */
  Class<? extends Exception>[] except() default {};
}
