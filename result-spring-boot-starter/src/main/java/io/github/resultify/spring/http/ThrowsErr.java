package io.github.resultify.spring.http;

import io.github.resultify.Result;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the errors that a handler throws with {@link Result#orThrow}, where its signature cannot,
 * as in a generated interface. The start-up check, OpenAPI and the native hints then know of them;
 * the answer is the same without. An annotation on a method replaces the one on its class.
 *
 * <pre>{@code
 * @GetMapping("/orders/{id}")
 * @ThrowsErr(OrderError.class)
 * Order order(@PathVariable long id) {
 *   return orders.find(id).orThrow();
 * }
 * }</pre>
 *
 * @since 0.2.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface ThrowsErr {

  /** The error types. */
  Class<?>[] value();
}
