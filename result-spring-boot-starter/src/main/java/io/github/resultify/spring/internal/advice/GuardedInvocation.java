package io.github.resultify.spring.internal.advice;

import io.github.resultify.spring.internal.error.ErrorAnnotations;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.util.Objects;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;

/**
 * The invocation that a guard passes to Spring's interceptor. Overriding {@code proceed} lets the
 * guard see the method's return value before the interceptor does.
 */
public class GuardedInvocation implements MethodInvocation {

  protected final MethodInvocation original;

  public GuardedInvocation(MethodInvocation original) {
    this.original = original;
  }

  /** Returns the bean's class, or for a proxy without a target the method's interface. */
  public final Class<?> targetClass() {
    Object target = original.getThis();
    return target != null ? AopUtils.getTargetClass(target) : getMethod().getDeclaringClass();
  }

  /** Returns whether the called method, its class or its repository interface has an annotation. */
  public final boolean hasAnnotation(Class<? extends Annotation> annotation) {
    Class<?> type =
        isDelegated() && original instanceof ProxyMethodInvocation call
            ? call.getProxy().getClass()
            : targetClass();
    return AnnotatedElementUtils.hasAnnotation(
            AopUtils.getMostSpecificMethod(getMethod(), type), annotation)
        || AnnotatedElementUtils.hasAnnotation(type, annotation);
  }

  /** Returns whether the method, or an error that it gave, has an annotation. */
  public final boolean hasAnnotation(
      Class<? extends Annotation> annotation, @Nullable Object error) {
    return ErrorAnnotations.has(error, annotation) || hasAnnotation(annotation);
  }

  /** Returns what the inventory knows of the called method; null if it cannot give a Result. */
  public final @Nullable ResultMethod findIn(ResultInventory inventory) {
    Class<?> owner = targetClass();
    ResultMethod specific =
        inventory.find(AopUtils.getMostSpecificMethod(getMethod(), owner), owner);
    if (specific == null || specific.isDeclared()) {
      return specific;
    }
    // A lambda's method has lost the type that its interface declares.
    return Objects.requireNonNullElse(inventory.findDeclared(getMethod(), owner), specific);
  }

  /**
   * Returns whether the target class lacks the method, as with a method of a Spring Data repository
   * fragment.
   */
  public final boolean isDelegated() {
    return !getMethod().getDeclaringClass().isAssignableFrom(targetClass());
  }

  @Override
  public @Nullable Object proceed() throws Throwable {
    return original.proceed();
  }

  @Override
  public final Method getMethod() {
    return original.getMethod();
  }

  @Override
  public final @Nullable Object[] getArguments() {
    return original.getArguments();
  }

  @Override
  public final @Nullable Object getThis() {
    return original.getThis();
  }

  @Override
  public final AccessibleObject getStaticPart() {
    return original.getStaticPart();
  }
}
