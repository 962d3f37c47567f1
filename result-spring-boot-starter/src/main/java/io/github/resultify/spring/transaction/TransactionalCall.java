package io.github.resultify.spring.transaction;

import io.github.resultify.spring.internal.advice.ExceptionCapture;
import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.error.ErrorAnnotations;
import io.github.resultify.spring.internal.shape.ViewFailedException;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ClassUtils;

/** A call of a transactional method, and which of its endings must roll back. */
abstract class TransactionalCall extends GuardedInvocation {

  private final TransactionInterceptor spring;

  private final ObjectProvider<ExceptionCapture> captures;

  TransactionalCall(
      MethodInvocation original,
      TransactionInterceptor spring,
      ObjectProvider<ExceptionCapture> captures) {
    super(original);
    this.spring = spring;
    this.captures = captures;
  }

  /**
   * Returns the method's own attribute. A transaction that the method joins may have another
   * read-only flag.
   */
  final @Nullable TransactionAttribute attribute() {
    TransactionAttributeSource source = spring.getTransactionAttributeSource();
    return source != null ? source.getTransactionAttribute(getMethod(), targetClass()) : null;
  }

  final String name() {
    return ClassUtils.getQualifiedMethodName(getMethod(), targetClass()) + "()";
  }

  /**
   * Returns the type of the error that an exception will become, if that must roll back. Spring
   * commits on a checked exception, which is wrong once that is an Err.
   */
  final @Nullable String errorTypeOf(Throwable thrown) {
    // The view could not tell whether the method returned an Err, so roll back whatever the
    // rollback rules say.
    if (thrown instanceof ViewFailedException) {
      return thrown.getClass().getName();
    }
    ExceptionCapture capture = captures.getIfUnique();
    Class<?> type =
        capture != null ? capture.errorTypeOf(thrown, getMethod(), targetClass()) : null;
    return type == null
            || isExempt(thrown)
            || hasAnnotation(CommitOnErr.class)
            || ErrorAnnotations.isOnType(type, CommitOnErr.class)
        ? null
        : type.getName();
  }

  private boolean isExempt(Throwable thrown) {
    return attribute() instanceof RuleBasedTransactionAttribute rules
        && !rules.rollbackOn(thrown)
        && rules.getRollbackRules().stream().anyMatch(rule -> rule.getDepth(thrown) >= 0);
  }
}
