package io.github.resultify.spring.internal.problem;

import java.lang.reflect.Method;

/** A handler has given null, or an empty Mono, in place of its Result. */
public final class MissingResultException extends IllegalStateException {

  public MissingResultException(Method handler) {
    super(
        handler.toGenericString()
            + " gave null instead of a Result; return Result.ok() for a success without a value");
  }
}
