package io.github.resultify.spring.retry;

import io.github.resultify.ErrException;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets {@code @Retryable}, Spring's or spring-retry's, retry a returned Err. After the last try,
 * the caller gets the last Err. An Err under {@link CommitOnErr} is never retried.
 *
 * <p>Put it on the retryable method, on an error type or on an enum constant. If {@code @Retryable}
 * lists the exceptions to retry, add {@link ErrException} to them.
 *
 * <pre>{@code
 * @Retryable
 * @RetryOnErr
 * public Result<Receipt, PaymentError> charge(Card card) {
 *   return payments.charge(card);
 * }
 * }</pre>
 *
 * @since 0.2.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.FIELD})
public @interface RetryOnErr {}
