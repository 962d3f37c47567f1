package io.github.resultify.spring.internal.shape;

import io.github.resultify.internal.Stages;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The wrappers that every application has. */
final class JdkWrappers {

  private JdkWrappers() {}

  static List<Wrapper> all() {
    return List.of(new OfOptional(), new OfStage(), new OfFuture(), new OfCallable());
  }

  private static final class OfOptional extends FixedWrapper implements Wrapper.Replaceable {
    OfOptional() {
      super(Optional.class, Timing.NOW);
    }

    @Override
    public @Nullable Object peek(Object wrapper) {
      return ((Optional<?>) wrapper).orElse(null);
    }

    @Override
    public Object around(Object content) {
      return Optional.of(content);
    }

    @Override
    public Object map(Object wrapper, UnaryOperator<@Nullable Object> step, Recovery recovery) {
      return Optional.ofNullable(step.apply(peek(wrapper)));
    }
  }

  private static final class OfStage extends FixedWrapper implements Wrapper.Replaceable {
    OfStage() {
      super(CompletionStage.class, Timing.LATER);
    }

    @Override
    public @Nullable Object peek(Object wrapper) {
      return wrapper instanceof Future<?> future ? FutureOutcome.of(future).unwrapOr(null) : null;
    }

    @Override
    public boolean fits(Class<?> declared) {
      return declared.isAssignableFrom(CompletableFuture.class);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public Object around(Object content) {
      return CompletableFuture.completedFuture(content);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public Object map(Object wrapper, UnaryOperator<@Nullable Object> step, Recovery recovery) {
      CompletionStage<?> stage = (CompletionStage<?>) wrapper;
      CompletableFuture<@Nullable Object> mapped = new CompletableFuture<>();
      stage.whenComplete(
          (value, failure) -> {
            try {
              mapped.complete(
                  failure == null ? step.apply(value) : recovery.recover(Stages.causeOf(failure)));
            } catch (Throwable notRecovered) {
              mapped.completeExceptionally(notRecovered);
            }
          });
      return Stages.cancelling(stage, mapped);
    }
  }

  /** A plain future does not tell when it completes. */
  private static final class OfFuture extends FixedWrapper {
    OfFuture() {
      super(Future.class, Timing.LATER);
    }

    @Override
    public @Nullable Object peek(Object wrapper) {
      return FutureOutcome.of((Future<?>) wrapper).unwrapOr(null);
    }
  }

  private static final class OfCallable extends FixedWrapper implements Wrapper.Replaceable {
    OfCallable() {
      super(Callable.class, Timing.ON_DEMAND);
    }

    @Override
    public Object around(Object content) {
      return (Callable<Object>) () -> content;
    }

    @Override
    public Object map(Object wrapper, UnaryOperator<@Nullable Object> step, Recovery recovery) {
      return (Callable<@Nullable Object>)
          () -> {
            Object content;
            try {
              content = ((Callable<?>) wrapper).call();
            } catch (Exception failure) {
              return recover(failure, recovery);
            }
            return step.apply(content);
          };
    }

    private static Object recover(Exception failure, Recovery recovery) throws Exception {
      try {
        Object content = recovery.recover(failure);
        if (failure instanceof InterruptedException) {
          Thread.currentThread().interrupt();
        }
        return content;
      } catch (Exception | Error notRecovered) {
        throw notRecovered;
      } catch (Throwable other) {
        throw new UndeclaredThrowableException(other);
      }
    }
  }
}
