package io.github.resultify.spring.interop;

import io.github.resultify.Result;
import org.springframework.core.ResolvableType;

public class OutcomeView implements ResultView<Outcome<?, ?>> {
  @Override
  public Class<? super Outcome<?, ?>> type() {
    return Outcome.class;
  }

  @Override
  public Result<?, ?> toResult(Outcome<?, ?> outcome) {
    return outcome.isSuccess() ? Result.ok(outcome.getValue()) : Result.err(outcome.getError());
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
