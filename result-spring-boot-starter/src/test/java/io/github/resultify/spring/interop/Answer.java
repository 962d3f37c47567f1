package io.github.resultify.spring.interop;

import io.github.resultify.Result;
import org.springframework.core.ResolvableType;

/** A home-made type without E. Its view fails for the values "throw" and "null". */
public record Answer<T>(T value, Wrapped.Gone fault) {

  public static Answer<String> unreadable() {
    return new Answer<>("throw", null);
  }

  static final class View implements ResultView<Answer<?>> {
    @Override
    public Class<? super Answer<?>> type() {
      return Answer.class;
    }

    @Override
    public Result<?, ?> toResult(Answer<?> answer) {
      if ("throw".equals(answer.value())) {
        throw new UnsupportedOperationException("unreadable");
      }
      if ("null".equals(answer.value())) {
        return null;
      }
      return answer.fault() == null ? Result.ok(answer.value()) : Result.err(answer.fault());
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return declared.getGeneric(0);
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return ResolvableType.forClass(Wrapped.Gone.class);
    }
  }
}
