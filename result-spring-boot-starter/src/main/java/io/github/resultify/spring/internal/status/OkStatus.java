package io.github.resultify.spring.internal.status;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.ResponseStatus;

/** The status that a handler declares for its success. */
public final class OkStatus {

  private OkStatus() {}

  /** Returns the method's annotation, or else that of its controller. */
  public static @Nullable ResponseStatus declaredBy(Method method, Class<?> controller) {
    ResponseStatus own = AnnotatedElementUtils.findMergedAnnotation(method, ResponseStatus.class);
    return own != null
        ? own
        : AnnotatedElementUtils.findMergedAnnotation(controller, ResponseStatus.class);
  }
}
