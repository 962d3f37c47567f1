package io.github.resultify.spring.cache;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.shape.ResultTypes;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/** A call that passes a cache interceptor, which sees an Ok as the entry that is to be stored. */
abstract class CachedInvocation extends GuardedInvocation {

  private final ResultTypes types;
  private final EntryConverter.@Nullable Call conversion;

  CachedInvocation(
      MethodInvocation original, ResultTypes types, @Nullable EntryConverter converter) {
    super(original);
    this.types = types;
    this.conversion = converter != null ? converter.newCall() : null;
  }

  /** Calls the method, and returns its value as the interceptor is to see it. */
  final @Nullable Object proceedToEntry() throws Throwable {
    return conversion != null ? conversion.toEntry(original.proceed()) : original.proceed();
  }

  /** Returns what the caller gets for the interceptor's value. */
  final @Nullable Object toResult(@Nullable Object entry) {
    return conversion != null ? conversion.toResult(entry) : entry;
  }

  final Result.@Nullable Err<?, ?> errIn(@Nullable Object value) {
    return types.errIn(types.fromCall(getMethod(), value));
  }
}
