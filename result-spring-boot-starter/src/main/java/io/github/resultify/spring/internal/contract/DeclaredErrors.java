package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.http.ThrowsErr;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;

/** The error types that a handler declares. */
public final class DeclaredErrors {

  private DeclaredErrors() {}

  /** Returns the error types in the {@link ThrowsErr} of a method, or else of its controller. */
  public static List<ResolvableType> thrownBy(Method method, Class<?> controller) {
    ThrowsErr own = AnnotatedElementUtils.findMergedAnnotation(method, ThrowsErr.class);
    ThrowsErr thrown =
        own != null ? own : AnnotatedElementUtils.findMergedAnnotation(controller, ThrowsErr.class);
    return thrown == null
        ? List.of()
        : Stream.of(thrown.value()).map(ResolvableType::forClass).toList();
  }
}
