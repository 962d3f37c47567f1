package io.github.resultify.spring.interop;

import io.github.resultify.Result;
import org.springframework.core.ResolvableType;

/** A home-made type: a sealed pair whose left side is the success. */
sealed interface Verdict<L, R> {

  record Left<L, R>(L value) implements Verdict<L, R> {}

  record Right<L, R>(R fault) implements Verdict<L, R> {}

  final class View implements ResultView<Verdict<?, ?>> {
    @Override
    public Class<? super Verdict<?, ?>> type() {
      return Verdict.class;
    }

    @Override
    public Result<?, ?> toResult(Verdict<?, ?> verdict) {
      return verdict instanceof Left<?, ?> left
          ? Result.ok(left.value())
          : Result.err(((Right<?, ?>) verdict).fault());
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return declared.getGeneric(0);
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return declared.getGeneric(1);
    }
  }
}
