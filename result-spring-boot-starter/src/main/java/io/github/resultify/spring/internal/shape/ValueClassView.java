package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.KotlinTypes;
import io.github.resultify.spring.interop.ResultView;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * The view of a Kotlin value class that holds either the value itself or a failure object. Kotlin
 * often leaves the box out, so the view reads a bare failure object too.
 */
public final class ValueClassView implements ResultView<Object> {

  private final Class<Object> type;
  private final Class<?> failureType;
  private final String contentField;
  private final String errorField;

  @SuppressWarnings("unchecked") // The class is not known at compile time.
  public ValueClassView(
      Class<?> type, String contentField, Class<?> failureType, String errorField) {
    this.type = (Class<Object>) type;
    this.contentField = contentField;
    this.failureType = failureType;
    this.errorField = errorField;
  }

  @Override
  public Class<Object> type() {
    return type;
  }

  Class<?> failureType() {
    return failureType;
  }

  @Override
  public Result<?, ?> toResult(Object result) {
    Object held = type.isInstance(result) ? KotlinTypes.property(result, contentField) : result;
    return held != null && failureType.isInstance(held)
        ? Result.<Object, @Nullable Object>err(KotlinTypes.property(held, errorField))
        : Result.<@Nullable Object, Object>ok(held);
  }

  @Override
  public ResolvableType valueType(ResolvableType declared) {
    return declared.getGeneric(0);
  }

  @Override
  public ResolvableType errorType(ResolvableType declared) {
    if (type.getTypeParameters().length == 1) {
      return ResolvableType.forClass(Throwable.class);
    }
    // Kotlin's Nothing appears as Void and has no cases. Treat it as unknown, like the raw type
    // that Java's signature shows for it.
    ResolvableType error = declared.getGeneric(1);
    return error.toClass() == Void.class ? ResolvableType.NONE : error;
  }
}
