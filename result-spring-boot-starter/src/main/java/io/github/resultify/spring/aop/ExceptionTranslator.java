package io.github.resultify.spring.aop;

import org.jspecify.annotations.Nullable;

/**
 * Makes an error of an exception, for {@link Resultify} and {@link ResultAdapters}. Of the beans
 * whose error type fits the method's, the one for the nearest supertype of the exception is used;
 * ties go by {@code @Order}.
 *
 * <p>The type arguments are read from the bean's class or from its {@code @Bean} method.
 *
 * <pre>{@code
 * @Bean
 * ExceptionTranslator<IOException, PaymentError> gatewayFailures() {
 *   return exception -> new PaymentError.Unavailable();
 * }
 * }</pre>
 *
 * @param <X> the exceptions it translates
 * @param <E> the errors it makes
 */
@FunctionalInterface
public interface ExceptionTranslator<X extends Exception, E extends @Nullable Object> {

  /** Returns the error, or null to let this exception propagate after all. */
  E translate(X exception);
}
