package io.github.resultify.spring.internal.shape;

import io.github.resultify.spring.interop.ResultView;
import org.jspecify.annotations.Nullable;

/** A {@link ResultView} has not told whether a call succeeded, so the call counts as failed. */
public final class ViewFailedException extends IllegalStateException {

  ViewFailedException(ResultView<?> view, Object result, @Nullable Throwable thrown) {
    super(
        view.getClass().getName()
            + ".toResult() "
            + (thrown != null ? "threw" : "returned null")
            + " for a "
            + result.getClass().getName()
            + ". It must return an Ok or an Err for every value.",
        thrown);
  }
}
