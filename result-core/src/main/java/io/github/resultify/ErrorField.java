package io.github.resultify;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the field of the request that an error is about, so that a form can show the error beside
 * it. The starter sends the field as a JSON Pointer, in an entry of the problem's {@code errors}.
 *
 * <p>Put it on a case or an enum constant, with the field as its value. Or put it, without a value,
 * on the String component that holds the field:
 *
 * <pre>{@code
 * @ErrorField("email")
 * record EmailTaken(String email) {}
 *
 * record TooLong(@ErrorField String field, int max) {}
 * }</pre>
 *
 * <p>A field is spelled as the client sent it, in Spring's notation: {@code email}, {@code
 * lines[2].quantity} or {@code tags[colour]}. The annotation of a type is not inherited.
 *
 * @since 0.4.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD})
public @interface ErrorField {

  /** The field, such as {@code email}. Leave it out on a component. */
  String value() default "";
}
