package io.github.resultify;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the code by which clients know an error, in place of the one derived from its class or
 * constant name. It is not inherited.
 *
 * <p>On a {@link Throwable} it also declares that the message and the class's own fields are meant
 * for clients.
 *
 * <p>Here the code stays {@code out_of_stock} although the record has been renamed:
 *
 * <pre>{@code
 * @ErrorCode("out_of_stock")
 * record SoldOut(String product) {}
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD})
public @interface ErrorCode {

  /** The code, such as {@code out_of_stock}. */
  String value();
}
