package io.github.resultify;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record whose one component is another error. Java keeps a sealed family in one package,
 * so this is how a family includes the errors of another feature. The starter sees the inner error
 * in the wrapper's place: its code, status, body, messages and annotations count.
 *
 * @since 0.3.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ErrorWrapper {}
