package io.github.resultify.spring.transaction;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a transaction commit, and {@code @CacheEvict} fire, although the method returns an Err: a
 * failed login that counts the attempt, say.
 *
 * <p>Put it on a method, on a bean's class for all its methods, or on an error type or enum
 * constant. It does not undo an inner method's rollback mark or an exception's rollback.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.FIELD})
public @interface CommitOnErr {}
