package io.github.resultify.spring.transaction;

import io.github.resultify.Result.Err;
import io.github.resultify.spring.internal.advice.ExceptionCapture;
import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.error.ErrorMarks;
import io.github.resultify.spring.internal.shape.ReturnedErr;
import java.util.Optional;
import java.util.concurrent.Future;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.transaction.NoTransactionException;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ClassUtils;

/** Stands on both sides of Spring's transaction interceptor, to make an Err roll back. */
final class TransactionGuard implements MethodInterceptor {

  private final TransactionInterceptor spring;
  private final ObjectProvider<ExceptionCapture> captures;

  TransactionGuard(TransactionInterceptor spring, ObjectProvider<ExceptionCapture> captures) {
    this.spring = spring;
    this.captures = captures;
  }

  @Override
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    try (TransactionFrame frame = TransactionFrame.open()) {
      try {
        return spring.invoke(new Inside(invocation, frame));
      } catch (UnexpectedRollbackException ex) {
        throw frame.explain(ex);
      }
    }
  }

  /** Runs within the transaction. */
  private final class Inside extends GuardedInvocation {

    private final TransactionFrame frame;

    Inside(MethodInvocation original, TransactionFrame frame) {
      super(original);
      this.frame = frame;
    }

    @Override
    public @Nullable Object proceed() throws Throwable {
      Object returned;
      try {
        returned = original.proceed();
      } catch (Throwable thrown) {
        leave();
        onException(thrown);
        throw thrown;
      }
      leave();
      Err<?, ?> err = ReturnedErr.in(returned);
      if (err != null && !ErrorMarks.has(err.error(), CommitOnErr.class)) {
        // A repository's proxy stands in front of its fragment's, and only that sees the
        // annotation.
        if (isMarked(CommitOnErr.class) || (frame.wasExcusedInside(err) && isDelegated())) {
          frame.excuse(err);
        } else {
          fail(TransactionFrame.typeOf(err.error()));
        }
      } else if (returned instanceof Future<?> future
          && ReturnedErr.outcomeOf(future) instanceof Err<?, Throwable> failure) {
        onException(failure.error());
      }
      return returned;
    }

    private void leave() {
      if (frame.isMarked()) {
        status().ifPresent(frame::leave);
      }
      TransactionAttribute attribute = frame.hasCaller() ? attribute() : null;
      if (attribute != null) {
        status().ifPresent(status -> frame.passOnWrites(status, attribute));
      }
    }

    /** Spring commits on a checked exception, which is wrong once that becomes an Err. */
    private void onException(Throwable thrown) {
      ExceptionCapture capture = captures.getIfUnique();
      Class<?> errorType =
          capture != null ? capture.errorTypeOf(thrown, getMethod(), targetClass()) : null;
      if (errorType != null
          && !isExempt(thrown)
          && !isMarked(CommitOnErr.class)
          && !AnnotatedElementUtils.hasAnnotation(errorType, CommitOnErr.class)) {
        fail(errorType.getName());
      }
    }

    private boolean isExempt(Throwable thrown) {
      return attribute() instanceof RuleBasedTransactionAttribute rules
          && !rules.rollbackOn(thrown)
          && rules.getRollbackRules().stream().anyMatch(rule -> rule.getDepth(thrown) >= 0);
    }

    private void fail(String errorType) {
      TransactionAttribute attribute = attribute();
      if (attribute != null) {
        String source = ClassUtils.getQualifiedMethodName(getMethod(), targetClass()) + "()";
        status().ifPresent(status -> frame.fail(status, attribute.isReadOnly(), source, errorType));
      }
    }

    /** The method's own; the transaction that it joins may differ in being read-only. */
    private @Nullable TransactionAttribute attribute() {
      TransactionAttributeSource source = spring.getTransactionAttributeSource();
      return source != null ? source.getTransactionAttribute(getMethod(), targetClass()) : null;
    }

    private Optional<TransactionStatus> status() {
      try {
        return Optional.of(TransactionAspectSupport.currentTransactionStatus());
      } catch (NoTransactionException reactive) {
        return Optional.empty();
      }
    }
  }
}
