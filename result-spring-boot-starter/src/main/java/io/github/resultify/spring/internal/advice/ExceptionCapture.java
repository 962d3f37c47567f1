package io.github.resultify.spring.internal.advice;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Lets advice further inside ask what {@code @Resultify} is going to do with an exception. */
public interface ExceptionCapture {

  /** Returns the type of the error that the exception will become, or null if it propagates. */
  @Nullable Class<?> errorTypeOf(Throwable thrown, Method method, Class<?> targetClass);
}
