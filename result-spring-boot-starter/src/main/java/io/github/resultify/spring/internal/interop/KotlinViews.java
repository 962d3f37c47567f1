package io.github.resultify.spring.internal.interop;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.KotlinTypes;
import io.github.resultify.spring.internal.shape.ValueClassView;
import io.github.resultify.spring.interop.ResultView;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** The views of Kotlin's libraries. They read fields, as Java cannot call a value class. */
final class KotlinViews {

  private KotlinViews() {}

  static List<ResultView<?>> arrow() {
    return List.of(new OfEither());
  }

  static List<ResultView<?>> standardLibrary() {
    return List.of(
        new ValueClassView(
            load("kotlin.Result"), "value", load("kotlin.Result$Failure"), "exception"));
  }

  static List<ResultView<?>> kotlinResult() {
    return List.of(
        new ValueClassView(
            load("com.github.michaelbull.result.Result"), "inlineValue",
            load("com.github.michaelbull.result.Failure"), "error"));
  }

  private static Class<?> load(String name) {
    return ClassUtils.resolveClassName(name, KotlinViews.class.getClassLoader());
  }

  private static final class OfEither implements ResultView<Object> {
    @Override
    @SuppressWarnings("unchecked") // The class is not known at compile time.
    public Class<Object> type() {
      return (Class<Object>) load("arrow.core.Either");
    }

    @Override
    public Result<?, ?> toResult(Object either) {
      Object content = KotlinTypes.property(either, "value");
      return either.getClass().getName().equals("arrow.core.Either$Right")
          ? Result.<@Nullable Object, Object>ok(content)
          : Result.<Object, @Nullable Object>err(content);
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return declared.getGeneric(1);
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return declared.getGeneric(0);
    }
  }
}
