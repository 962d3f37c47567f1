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
 * @since 0.3.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ErrorWrapper {}
