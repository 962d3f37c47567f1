package io.github.resultify.spring.internal.advice;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.ErrorAnnotations;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;

/**
 * Unwraps the Result of a method that a framework calls, such as a listener or a job. An Ok becomes
 * its value. An Err is thrown as an {@link ErrException}, unless its transaction commits.
 *
 * @param commits tells the errors that count as handled, because their work is committed
 */
public record ErrAsException(
    ResultTypes types, Method method, Predicate<@Nullable Object> commits) {

  /** Returns the rule of a method; null if it cannot give a Result. */
  public static @Nullable ErrAsException of(
      ResultInventory inventory,
      Method method,
      Class<?> owner,
      Class<? extends Annotation> commitAnnotation) {
    Method specific = AopUtils.getMostSpecificMethod(method, owner);
    if (inventory.find(specific, owner) == null) {
      return null;
    }
    boolean always =
        AnnotatedElementUtils.hasAnnotation(specific, commitAnnotation)
            || AnnotatedElementUtils.hasAnnotation(owner, commitAnnotation);
    return new ErrAsException(
        inventory.types(),
        specific,
        error -> always || ErrorAnnotations.has(error, commitAnnotation));
  }

  /**
   * Returns the value of an Ok, or throws for an Err. A future or Mono is mapped in the same way
   * when it completes.
   */
  public @Nullable Object valueOf(@Nullable Object returned) {
    return settle(types.fromCall(method, returned), true);
  }

  /** Like {@link #valueOf}, but drops the value, for a framework that would send it as a reply. */
  public @Nullable Object nothingOf(@Nullable Object returned) {
    return settle(types.fromCall(method, returned), false);
  }

  private @Nullable Object settle(@Nullable Object returned, boolean keepsValue) {
    HeldResult held = types.heldIn(returned);
    Result.Err<?, ?> err = held != null ? held.err() : null;
    if (err != null) {
      return commits.test(err.error()) ? null : err.orThrow();
    }
    if (held != null) {
      return keepsValue ? held.plainValue() : null;
    }
    Wrapper.Replaceable late = returned != null ? Wrapper.ofAsync(returned.getClass()) : null;
    return returned != null && late != null
        ? late.map(returned, content -> settle(content, keepsValue), Wrapper.Recovery.NONE)
        : returned;
  }

  /**
   * Returns whether {@link #valueOf} can reach a method's Result: it is there on return, or inside
   * one outermost future or Mono.
   */
  public static boolean reaches(ResultMethod method) {
    return method.shape().layers().stream()
            .allMatch(layer -> layer.wrapper().timing() == Wrapper.Timing.NOW)
        || (Wrapper.ofAsync(method.shape().layers().get(0).declared()) != null
            && method.shape().layers().stream()
                .skip(1)
                .allMatch(layer -> layer.wrapper().timing() == Wrapper.Timing.NOW));
  }
}
