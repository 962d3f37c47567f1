package io.github.resultify;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record whose one component is another error. Java keeps the cases of a sealed interface
 * in one package, so this is how such an interface includes the errors of another feature. The
 * starter uses the code, status, body, messages and annotations of the inner error, and not the
 * wrapper's.
 *
 * <pre>{@code
 * sealed interface CheckoutError {
 *   record EmptyCart() implements CheckoutError {}
 *
 *   @ErrorWrapper
 *   record Order(OrderError error) implements CheckoutError {}
 * }
 *
 * Result<Integer, CheckoutError> checkOut(int quantity) {
 *   return reserve(quantity).mapErr(CheckoutError.Order::new);
 * }
 * }</pre>
 *
 * <p>In the error type of an HTTP client, a wrapper around Spring's {@code ProblemDetail} is the
 * fallback case. It takes every 4xx or 5xx that no other case can.
 *
 * @since 0.3.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ErrorWrapper {}
