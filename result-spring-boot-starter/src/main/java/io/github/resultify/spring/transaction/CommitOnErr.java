package io.github.resultify.spring.transaction;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a transaction commit, and {@code @CacheEvict} fire, although the method returns an Err. Use
 * it where a failure must be recorded, such as a declined payment.
 *
 * <p>Put it on a method, on a bean's class for all its methods, or on an error type or enum
 * constant. It does not undo an inner method's rollback mark or an exception's rollback.
 *
 * <pre>{@code
 * @Transactional
 * @CommitOnErr
 * public Result<Receipt, PaymentError> charge(Card card) {
 *   return payments.charge(card).inspectErr(error -> saveFailedAttempt(card));
 * }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.FIELD})
public @interface CommitOnErr {}
