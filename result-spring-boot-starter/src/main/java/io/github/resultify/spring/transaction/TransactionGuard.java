package io.github.resultify.spring.transaction;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.advice.ExceptionCapture;
import io.github.resultify.spring.internal.error.ErrorAnnotations;
import io.github.resultify.spring.internal.shape.FutureOutcome;
import io.github.resultify.spring.internal.shape.ResultTypes;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.Future;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.transaction.NoTransactionException;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/**
 * Wraps Spring's transaction interceptor and the invocation inside it, so that an Err rolls back.
 */
final class TransactionGuard implements MethodInterceptor {

  private final TransactionInterceptor spring;
  private final ResultTypes types;

  private final ObjectProvider<ExceptionCapture> captures;

  TransactionGuard(
      TransactionInterceptor spring, ResultTypes types, ObjectProvider<ExceptionCapture> captures) {
    this.spring = spring;
    this.types = types;
    this.captures = captures;
  }

  @Override
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    try (TransactionFrame frame = TransactionFrame.open()) {
      InnerInvocation call = new InnerInvocation(invocation, frame);
      try {
        Object returned = spring.invoke(call);
        if (call.replacedByErr != null) {
          return call.replacedByErr;
        }
        if (call.hasRun || returned == null) {
          return returned;
        }
        // Only a reactive transaction manager leaves the call until the subscription.
        ReactiveAdapter adapter = adapterOf(invocation.getMethod(), returned);
        if (adapter == null) {
          return returned;
        }
        call.reactive = new ReactiveGuard(call, types, returned, adapter);
        return call.reactive.outside();
      } catch (UnexpectedRollbackException ex) {
        throw frame.explain(ex);
      }
    }
  }

  /**
   * Chooses as Spring does, by the declared type: a Publisher can be a Mono inside and a Flux
   * outside.
   */
  private static @Nullable ReactiveAdapter adapterOf(Method method, Object returned) {
    return ReactiveAdapterRegistry.getSharedInstance()
        .getAdapter(
            KotlinDetector.isSuspendingFunction(method)
                ? returned.getClass()
                : method.getReturnType());
  }

  /** Runs within the transaction. */
  private final class InnerInvocation extends TransactionalCall {

    private final TransactionFrame frame;

    private boolean hasRun;

    private @Nullable ReactiveGuard reactive;

    /** What the method returned, if Spring's interceptor was given the equivalent Err instead. */
    private @Nullable Object replacedByErr;

    InnerInvocation(MethodInvocation original, TransactionFrame frame) {
      super(original, spring, captures);
      this.frame = frame;
    }

    @Override
    public @Nullable Object proceed() throws Throwable {
      if (reactive != null) {
        return reactive.inside(original);
      }
      hasRun = true;
      Object returned;
      Object result;
      Result.Err<?, ?> err;
      try {
        returned = original.proceed();
        result = types.originalIn(types.fromCall(getMethod(), returned));
        err = types.errIn(result);
      } catch (Throwable thrown) {
        afterWork();
        fail(errorTypeOf(thrown));
        throw thrown;
      }
      afterWork();

      if (err != null && !ErrorAnnotations.has(err.error(), CommitOnErr.class)) {
        // A call to a repository fragment passes two proxies, and only the inner one, the
        // fragment's, sees @CommitOnErr.
        if (hasAnnotation(CommitOnErr.class)
            || (frame.wasCommittedInside(result) && isDelegated())) {
          frame.noteCommittedErr(result);
        } else {
          fail(RollbackMark.typeOf(err.error()));
        }
      } else if (returned instanceof Future<?> future) {
        FutureOutcome.of(future).inspectErr(failure -> fail(errorTypeOf(failure)));
      }
      if (err != null && result == returned && result != err) {
        // Spring has a rule of its own for Vavr's Try, which knows neither readOnly nor
        // CommitOnErr.
        replacedByErr = returned;
        return err;
      }
      return returned;
    }

    private void afterWork() {
      if (frame.isMarked()) {
        status().ifPresent(frame::afterWork);
      }
      TransactionAttribute attribute = frame.hasCaller() ? attribute() : null;
      if (attribute != null) {
        status().ifPresent(status -> frame.passOnWrites(status, attribute));
      }
    }

    private void fail(@Nullable String errorType) {
      TransactionAttribute attribute = errorType != null ? attribute() : null;
      if (attribute != null && errorType != null) {
        status().ifPresent(status -> frame.fail(status, attribute.isReadOnly(), name(), errorType));
      }
    }

    private Optional<TransactionStatus> status() {
      try {
        return Optional.of(TransactionAspectSupport.currentTransactionStatus());
      } catch (NoTransactionException none) {
        return Optional.empty();
      }
    }
  }
}
